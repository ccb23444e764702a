package dev.smartref.internal.slots;

import dev.smartref.internal.ThreadIds;

/**
 * Gives each busy reader of a read-mostly slot a stripe of its own.
 *
 * <p>The table is only a hint, so races on it are harmless: two threads on one stripe are slower,
 * not wrong. It is written only when a thread has no stripe yet or has lost it.
 */
final class Stripes {
  /** A power of two: two to four for each processor, within bounds. */
  static final int COUNT =
      Math.max(
          8, Math.min(512, Integer.highestOneBit(4 * Runtime.getRuntime().availableProcessors())));

  private static final int CANDIDATES = 4;

  private final long[] readers = new long[COUNT];
  private int claims;

  int ofCurrentThread() {
    long reader = ThreadIds.current();
    int home = (int) reader & (COUNT - 1);
    return readers[home] == reader ? home : findOrClaim(reader, home);
  }

  private int findOrClaim(long reader, int home) {
    for (int step = 1; step < CANDIDATES; step++) {
      int stripe = (home + step) & (COUNT - 1);
      if (readers[stripe] == reader) {
        return stripe;
      }
    }
    // Taking turns makes two busy threads that evict each other end up on different stripes.
    int stripe = readers[home] == 0 ? home : (home + (claims++ & (CANDIDATES - 1))) & (COUNT - 1);
    readers[stripe] = reader;
    return stripe;
  }
}
