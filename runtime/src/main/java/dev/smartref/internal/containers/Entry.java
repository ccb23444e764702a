package dev.smartref.internal.containers;

import dev.smartref.internal.handles.HandleState;
import dev.smartref.internal.handles.Refs;
import org.jspecify.annotations.Nullable;

/**
 * The handle that a map holds for one key. Readers copy it, and {@link EntryList} picks the one
 * thread that closes it.
 */
final class Entry extends HandleState implements AutoCloseable, Link {
  // EntryList writes these under its lock.
  @Nullable Entry previous;
  @Nullable Entry next;
  boolean listed;

  /** The map no longer has this entry, even if the hash table still does. */
  volatile boolean dropped;

  @Override
  public AutoCloseable resource() {
    return this;
  }

  @Override
  public @Nullable Entry next() {
    return next;
  }

  @Override
  public void close() {
    Refs.close(this);
  }
}
