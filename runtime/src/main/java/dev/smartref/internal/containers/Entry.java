package dev.smartref.internal.containers;

import dev.smartref.internal.handles.HandleState;
import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.handles.Refs;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;

/**
 * The owner that a map holds for one key. Unlike a user's handle, two threads may close it at once:
 * the one that closes the map does, and so does one that has just replaced or removed the entry.
 */
final class Entry extends HandleState implements AutoCloseable {
  private static final AtomicIntegerFieldUpdater<Entry> CLOSED =
      AtomicIntegerFieldUpdater.newUpdater(Entry.class, "closed");

  @SuppressWarnings("UnusedVariable") // The updater reads it.
  private volatile int closed;

  /** Takes the handle, and unconfines it. */
  Entry(HandleState given) {
    Handles.unconfine(given);
    Handles.move(given, this);
  }

  @Override
  public void close() {
    if (CLOSED.compareAndSet(this, 0, 1)) {
      Refs.close(this);
    }
  }
}
