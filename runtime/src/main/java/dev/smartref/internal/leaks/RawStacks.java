package dev.smartref.internal.leaks;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The handles that were last made or moved in any scope, whose stacks are still raw. A raw stack is
 * several times faster to take than its text, but needs kilobytes. Most handles are closed before
 * they drop out of here, and so never pay for the text.
 */
final class RawStacks {
  private static final int SIZE = 256;
  private static final AtomicReferenceArray<@Nullable OpenHandle> NEWEST =
      new AtomicReferenceArray<>(SIZE);
  private static final AtomicInteger NEXT = new AtomicInteger();

  private RawStacks() {}

  static void add(OpenHandle handle) {
    OpenHandle oldest = NEWEST.getAndSet(NEXT.getAndIncrement() & (SIZE - 1), handle);
    if (oldest != null) {
      oldest.resolveStacks();
    }
  }

  /** Afterwards every constant is known as one, whichever scope it was made in. */
  static void resolveAll() {
    for (int i = 0; i < SIZE; i++) {
      OpenHandle handle = NEWEST.get(i);
      if (handle != null) {
        // Removed last, so that a second caller waits for this record and does not miss it.
        handle.resolveStacks();
        NEWEST.compareAndSet(i, handle, null);
      }
    }
  }
}
