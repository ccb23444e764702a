package dev.smartref.processor.checker.state;

/** What a handle holds. A container is owned once it has received an owner. */
public enum Status {
  /** It may hold an owner, which the method or the cell's {@link Keeper} answers for. */
  OWNED,
  BORROWED,
  /** Closed, moved from or taken. */
  EMPTY,
  /** Empty, and never was anything else: from {@code empty()}, or seen not to be present. */
  VACANT,
  NULL,
  /** Never reported. */
  UNKNOWN
}
