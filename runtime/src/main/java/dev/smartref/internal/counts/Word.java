package dev.smartref.internal.counts;

/**
 * The layout of a count word. All zeros is an object that has never had an owner.
 *
 * <pre>
 * bit 63    62      61-60  59-30  29-0
 * confined  packed  phase  weak   strong
 * </pre>
 *
 * <p>A packed word divides bits 59-0 differently: see {@link ConfinedWord}.
 */
final class Word {
  static final int MAX_COUNT = (1 << 30) - 1;
  static final int WEAK_SHIFT = 30;
  static final long ONE_STRONG = 1;
  static final long ONE_WEAK = 1L << WEAK_SHIFT;

  /** The phases, which only ever advance. Without a deallocator an object stays in the first. */
  static final long OWNED = 1L << 60;

  static final long DESTROYED = 2L << 60;
  static final long DEALLOCATED = 3L << 60;
  static final long PHASE = 3L << 60;

  static final long PACKED = 1L << 62;
  static final long CONFINED = 1L << 63;

  private Word() {}

  static int strong(long word) {
    return (int) word & MAX_COUNT;
  }

  static int weak(long word) {
    return (int) (word >>> WEAK_SHIFT) & MAX_COUNT;
  }

  static long phase(long word) {
    return word & PHASE;
  }

  static long withPhase(long word, long phase) {
    return (word & ~PHASE) | phase;
  }

  static boolean isConfined(long word) {
    return word < 0;
  }
}
