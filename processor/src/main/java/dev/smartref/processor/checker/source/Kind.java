package dev.smartref.processor.checker.source;

/** How the checker treats the values of a type. */
public enum Kind {
  /** A handle that must be closed, a slot, a group or a {@code RefMap}. */
  HANDLE,
  /** An array, collection, map, iterator, stream or optional of handles, to any depth. */
  CONTAINER,
  OTHER
}
