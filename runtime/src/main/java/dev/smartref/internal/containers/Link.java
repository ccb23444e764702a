package dev.smartref.internal.containers;

import org.jspecify.annotations.Nullable;

/** A resource in a linked list, which {@link Closing} can walk without allocating. */
interface Link {
  AutoCloseable resource();

  /** The one to close after this. */
  @Nullable Link next();
}
