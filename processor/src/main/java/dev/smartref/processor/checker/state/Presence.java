package dev.smartref.processor.checker.state;

/** How surely there is something. */
public enum Presence {
  MAYBE_NULL,
  NOT_NULL,
  /** Not null, and may be empty though the handle that it was copied from is not. */
  CAST,
  PRESENT
}
