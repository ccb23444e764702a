package dev.smartref.processor.checker.summary;

/** When a call keeps or takes its arguments. */
public enum Condition {
  ALWAYS,
  IF_TRUE,
  IF_FALSE,
  /** If it gives true, as a queue without a bound always does. */
  IF_ROOM,
  /** If it gives true. Code that ignores the answer knows that it will. */
  IF_NEW,
  /** If it gives null. */
  IF_ABSENT,
  /** If it gives an old element. */
  IF_PRESENT
}
