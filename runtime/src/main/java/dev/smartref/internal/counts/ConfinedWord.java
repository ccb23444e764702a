package dev.smartref.internal.counts;

import dev.smartref.ConfinementException;
import dev.smartref.internal.ThreadIds;
import dev.smartref.internal.TypeNames;
import dev.smartref.internal.WeakIdentityMap;

/**
 * How a confined word remembers its thread without a field for it. Small counts leave room in bits
 * 59-0, which a packed word divides so:
 *
 * <pre>
 * bit 59-24  23-14  13-0
 * thread     weak   strong
 * </pre>
 *
 * <p>While something does not fit, the word keeps the ordinary layout and a table holds the thread.
 */
final class ConfinedWord {
  private static final int WEAK_SHIFT = 14;
  private static final int THREAD_SHIFT = 24;
  private static final int MAX_STRONG = (1 << WEAK_SHIFT) - 1;
  private static final int MAX_WEAK = (1 << (THREAD_SHIFT - WEAK_SHIFT)) - 1;
  private static final long MAX_THREAD = (1L << 36) - 1;
  private static final long FLAGS = Word.CONFINED | Word.PHASE;
  private static final long PACKED_AND_OWNED = Word.CONFINED | Word.PACKED | Word.OWNED;

  private static final WeakIdentityMap<Long> UNPACKED_THREADS = new WeakIdentityMap<>();

  private ConfinedWord() {}

  static boolean isPacked(long word) {
    return (word & Word.PACKED) != 0;
  }

  /** Whether the word is packed, in its first phase, and confined to the current thread. */
  static boolean isPackedHere(long word) {
    // One comparison for flags and thread, because this is most of the cost of a confined count.
    return (word >>> THREAD_SHIFT) - (PACKED_AND_OWNED >>> THREAD_SHIFT) == ThreadIds.current();
  }

  static int packedStrong(long word) {
    return (int) word & MAX_STRONG;
  }

  static boolean hasRoomForOwner(long packed) {
    // None would become 1, and the most would become 0.
    return packedStrong(packed + Word.ONE_STRONG) > 1;
  }

  /** Any word in the ordinary layout. */
  static long unpack(long word) {
    if (!isPacked(word)) {
      return word;
    }
    long weak = (word >>> WEAK_SHIFT) & MAX_WEAK;
    return (word & FLAGS) | weak * Word.ONE_WEAK | packedStrong(word);
  }

  /** What to store for a word in the ordinary layout, if it is the current thread that stores. */
  static long pack(long word, Object holder) {
    if (!Word.isConfined(word)) {
      return word;
    }
    long thread = ThreadIds.current();
    if (Word.strong(word) > MAX_STRONG
        || Word.weak(word) > MAX_WEAK
        || (thread & ~MAX_THREAD) != 0) {
      // The first entry stays: an object is confined to one thread in its life, and a thread that
      // loses the race to adopt it never gets here.
      UNPACKED_THREADS.computeIfAbsent(holder, () -> thread);
      return word;
    }
    long counts = (long) Word.weak(word) << WEAK_SHIFT | Word.strong(word);
    return (word & FLAGS) | Word.PACKED | thread << THREAD_SHIFT | counts;
  }

  static void checkThread(long word, Object holder) {
    if (!Word.isConfined(word)) {
      return;
    }
    Long thread = isPacked(word) ? Long.valueOf(packedThread(word)) : UNPACKED_THREADS.get(holder);
    if (thread == null || thread != ThreadIds.current()) {
      throw new ConfinementException(
          TypeNames.of(holder)
              + " is confined to the thread that made it, so thread \""
              + Thread.currentThread().getName()
              + "\" cannot change its counts. Call unconfine() on that thread before you share it.");
    }
  }

  private static long packedThread(long word) {
    return (word >>> THREAD_SHIFT) & MAX_THREAD;
  }
}
