package dev.smartref.internal.counts;

/**
 * The layout of a count word. All zeros is an object that has never had an owner.
 *
 * <pre>
 * bit 63-33  32        31-30  29-0
 * strong     confined  phase  weak
 * </pre>
 *
 * <p>The strong count is signed and at the top, so a close too many takes it below zero, where it
 * stays, and changes nothing else. A word that starts with the bits 10, which no count reaches, has
 * another layout: see {@link ConfinedWord}.
 */
final class Word {
  static final int MAX_COUNT = (1 << 30) - 1;
  private static final int STRONG_SHIFT = 33;
  static final long ONE_STRONG = 1L << STRONG_SHIFT;
  static final long ONE_WEAK = 1;
  static final long CONFINED = 1L << 32;

  /** The phases, which only ever advance. Without a deallocator an object stays in the first. */
  static final long OWNED = 1L << 30;

  static final long DESTROYED = 2L << 30;
  static final long DEALLOCATED = 3L << 30;
  static final long PHASE = 3L << 30;

  private Word() {}

  static int strong(long word) {
    return (int) (word >> STRONG_SHIFT);
  }

  static int weak(long word) {
    return (int) word & MAX_COUNT;
  }

  static long phase(long word) {
    return word & PHASE;
  }

  static long withPhase(long word, long phase) {
    return (word & ~PHASE) | phase;
  }

  static boolean isConfined(long word) {
    return ConfinedWord.isPacked(word) || (word & CONFINED) != 0;
  }
}
