package dev.smartref.internal.counts;

import dev.smartref.ConfinementException;
import dev.smartref.internal.ThreadIds;
import dev.smartref.internal.TypeNames;
import dev.smartref.internal.WeakIdentityMap;

/**
 * How a confined word remembers its thread without a field for it. Small counts leave room for it,
 * in a packed word:
 *
 * <pre>
 * bit 63-62  61-60  59-24   23-14  13-0
 * 10         phase  thread  weak   strong
 * </pre>
 *
 * <p>While something does not fit, the word keeps the ordinary layout and a table holds the thread.
 */
final class ConfinedWord {
  static final long ONE_PACKED = 1;
  private static final int WEAK_SHIFT = 14;
  private static final int THREAD_SHIFT = 24;
  private static final int MAX_STRONG = (1 << WEAK_SHIFT) - 1;
  private static final int MAX_WEAK = (1 << (THREAD_SHIFT - WEAK_SHIFT)) - 1;
  private static final long MAX_THREAD = (1L << 36) - 1;
  private static final int PHASE_SHIFT = 30;
  private static final long PACKED = 1L << 63;
  private static final long PACKED_AND_OWNED = PACKED | Word.OWNED << PHASE_SHIFT;

  private ConfinedWord() {}

  static boolean isPacked(long word) {
    return word < PACKED + (1L << 62);
  }

  /** Whether the word is packed, in its first phase, and confined to the current thread. */
  static boolean isPackedHere(long word) {
    // One comparison for flags and thread, because this is most of the cost of a confined count.
    return (word >>> THREAD_SHIFT) - (PACKED_AND_OWNED >>> THREAD_SHIFT) == ThreadIds.current();
  }

  static int packedStrong(long word) {
    return (int) word & MAX_STRONG;
  }

  static boolean isPackedWithNoOwner(long word) {
    return isPacked(word) && packedStrong(word) == 0;
  }

  static boolean hasRoomForOwner(long packed) {
    // Adding 1 gives 1 for a dead object and 0 for a full count, so one test refuses both.
    return packedStrong(packed + ONE_PACKED) > 1;
  }

  /** Any word in the ordinary layout. */
  static long unpack(long word) {
    if (!isPacked(word)) {
      return word;
    }
    long weak = (word >>> WEAK_SHIFT) & MAX_WEAK;
    return Word.CONFINED
        | ((word >>> PHASE_SHIFT) & Word.PHASE)
        | weak
        | packedStrong(word) * Word.ONE_STRONG;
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
      Unpacked.THREADS.putIfAbsent(holder, thread);
      return word;
    }
    long counts = (long) Word.weak(word) << WEAK_SHIFT | Word.strong(word);
    return PACKED | Word.phase(word) << PHASE_SHIFT | thread << THREAD_SHIFT | counts;
  }

  static void checkThread(long word, Object holder) {
    if (!Word.isConfined(word)) {
      return;
    }
    Long thread = isPacked(word) ? Long.valueOf(packedThread(word)) : Unpacked.THREADS.get(holder);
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

  /** Apart, so that unpacking a word in a close runs no initializer. */
  private static final class Unpacked {
    static final WeakIdentityMap<Long> THREADS = new WeakIdentityMap<>();
  }
}
