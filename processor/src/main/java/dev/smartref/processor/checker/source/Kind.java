package dev.smartref.processor.checker.source;

/** How the checker treats the values of a type. An {@code Optional} has the kind of its content. */
public enum Kind {
  /** A handle that must be closed, or one of smartref's owning containers. */
  HANDLE,
  /** Any other object that must be closed. It cannot be moved. */
  HOLDER,
  /** An array, collection, map, iterator or stream of owners, to any depth. */
  CONTAINER,
  OTHER;

  /** Whether it is one thing that must be closed. */
  public boolean isOwner() {
    return this == HANDLE || this == HOLDER;
  }
}
