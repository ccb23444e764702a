package dev.smartref.processor.checker.summary;

/** When a call counts as throwing. */
public enum Failure {
  /** By its {@code throws} clause, and always under {@code strict}. */
  DECLARED,
  CANNOT_FAIL,
  /** Only under {@code strict}. */
  SELDOM_FAILS,
  /** Only under {@code strict}, and only if the receiver is empty. */
  FAILS_IF_EMPTY,
  /** If the receiver is a queue with a bound. Under {@code strict}, unless it is known to grow. */
  FAILS_IF_FULL,
  /** Also with a {@code RejectedExecutionException}. */
  REFUSES
}
