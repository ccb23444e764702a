package dev.smartref.internal.counts;

import dev.smartref.ConfinementException;
import dev.smartref.internal.OutOfLine;
import dev.smartref.internal.TypeNames;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/**
 * The counting algorithm, for every placement of the word. Lock-free.
 *
 * <p>Counts go up by compare-and-set, so that zero stays zero and the limit holds however many
 * threads arrive. The strong count goes down by fetch-and-add. A confined word has one writer, so
 * plain stores replace both.
 *
 * <p>Methods take the updater of the word and the object that holds it.
 */
public final class Counts {
  private Counts() {}

  /** Gives the first owner to an object that has had none; else returns false. */
  public static boolean adopt(
      AtomicLongFieldUpdater<Object> field, Object holder, boolean confined) {
    return leaveFirstPhase(field, holder, Word.ONE_STRONG | (confined ? Word.CONFINED : 0));
  }

  /** Makes sure that an object never has an owner. Returns false if it has or had one. */
  public static boolean abandon(AtomicLongFieldUpdater<Object> field, Object holder) {
    return leaveFirstPhase(field, holder, 0);
  }

  private static boolean leaveFirstPhase(
      AtomicLongFieldUpdater<Object> field, Object holder, long added) {
    long word;
    long owned;
    do {
      word = field.get(holder);
      if (Word.phase(ConfinedWord.unpack(word)) != 0) {
        return false;
      }
      owned = word | Word.OWNED | added;
      // Release: publishes the constructor's writes. Pairs with the read in tryRetain, where a weak
      // handle that the constructor gave away locks.
    } while (!field.compareAndSet(holder, word, owned));
    if (Word.isConfined(owned)) {
      // Only now, so that the loser of a race to adopt leaves no trace of its thread.
      field.lazySet(holder, ConfinedWord.pack(owned, holder));
    }
    return true;
  }

  /**
   * {@link #adopt} for an object that no other thread can adopt, with no atomic instruction.
   *
   * <p>If the constructor gave {@code this} to a thread that makes the first weak handle between
   * the read and the store, that handle goes uncounted. It still works, but nothing may wait for
   * it.
   */
  public static boolean adoptNew(
      AtomicLongFieldUpdater<Object> field, Object holder, boolean confined) {
    if (field.get(holder) != 0) {
      return adopt(field, holder, confined);
    }
    long owned = Word.OWNED | Word.ONE_STRONG;
    // Release, as in adopt.
    field.lazySet(holder, confined ? ConfinedWord.pack(owned | Word.CONFINED, holder) : owned);
    return true;
  }

  /** Adds an owner of an object that is not confined, unless it has none. */
  public static boolean tryRetain(AtomicLongFieldUpdater<Object> field, Object holder) {
    // Acquire: pairs with the release in adopt.
    long word = field.get(holder);
    // Only the first attempt is here. Once threads contend, a loop is too big to inline.
    return word >= Word.ONE_STRONG
        && (field.compareAndSet(holder, word, withOneMoreOwner(word, holder))
            || retry(field, holder));
  }

  /** HotSpot inlines a direct call even into an {@link OutOfLine}, so this one stands between. */
  private static boolean retry(AtomicLongFieldUpdater<Object> field, Object holder) {
    return Slowly.tryRetain(field, holder);
  }

  /** {@link #tryRetain} for an object that may be confined. */
  public static boolean tryRetainConfinable(AtomicLongFieldUpdater<Object> field, Object holder) {
    long stored = field.get(holder);
    if (ConfinedWord.isPackedHere(stored) && ConfinedWord.hasRoomForOwner(stored)) {
      field.lazySet(holder, stored + ConfinedWord.ONE_PACKED);
      return true;
    }
    return !ConfinedWord.isPackedWithNoOwner(stored) && retry(field, holder);
  }

  private static long withOneMoreOwner(long word, Object holder) {
    if (word + Word.ONE_STRONG < 0) {
      throw tooManyOwners(holder);
    }
    return word + Word.ONE_STRONG;
  }

  private static IllegalStateException tooManyOwners(Object holder) {
    return new IllegalStateException(
        TypeNames.of(Placement.subjectOf(holder))
            + " has "
            + Word.MAX_COUNT
            + " owners, which is the limit. Copies are probably never closed:"
            + " run with -Dsmartref.leaks=all to find them.");
  }

  /** Removes an owner of an object that is not confined. Returns whether it was the last. */
  public static boolean release(AtomicLongFieldUpdater<Object> field, Object holder) {
    // Release: publishes this owner's writes. Acquire: the last owner sees those of all the others
    // before it destroys. So this pairs with itself.
    long before = field.getAndAdd(holder, -Word.ONE_STRONG);
    if (before >= 2 * Word.ONE_STRONG) {
      return false;
    }
    if (before < Word.ONE_STRONG) {
      throw releasedTooOften(holder);
    }
    return true;
  }

  /** For a handle or a slot that is an owner, and finds a count of none. */
  public static IllegalStateException releasedTooOften(Object holder) {
    return releasedTooOften(holder, "destroyed while it still had this owner");
  }

  private static IllegalStateException releasedTooOften(Object holder, String fate) {
    return new IllegalStateException(
        (holder instanceof Placement ? "An object" : TypeNames.of(holder))
            + " was "
            + fate
            + ". Probably two threads closed or moved one handle to it at once, which took this"
            + " one's count. Give each thread its own copy, and run with -Dsmartref.leaks=all to"
            + " find the two.");
  }

  /** {@link #release} for an object that may be confined, after {@link #checkThread}. */
  public static boolean releaseConfinable(AtomicLongFieldUpdater<Object> field, Object holder) {
    long stored = field.get(holder);
    if (!ConfinedWord.isPacked(stored)) {
      return release(field, holder);
    }
    int owners = ConfinedWord.packedStrong(stored);
    if (owners == 0) {
      throw releasedTooOften(holder);
    }
    field.lazySet(holder, stored - ConfinedWord.ONE_PACKED);
    return owners == 1;
  }

  /** Removes an owner if the object is confined here and has another. Else returns false. */
  public static boolean tryReleaseConfined(AtomicLongFieldUpdater<Object> field, Object holder) {
    long word = field.get(holder);
    if (!ConfinedWord.isPackedHere(word) || ConfinedWord.packedStrong(word) <= 1) {
      return false;
    }
    field.lazySet(holder, word - ConfinedWord.ONE_PACKED);
    return true;
  }

  /** Throws {@link ConfinementException} if the current thread may not change the counts. */
  public static void checkThread(AtomicLongFieldUpdater<Object> field, Object holder) {
    long word = field.get(holder);
    if (!ConfinedWord.isPackedHere(word) && Word.isConfined(word)) {
      ConfinedWord.checkThread(word, holder);
    }
  }

  /** Adds a weak handle, unless the deallocator has been called. */
  public static boolean tryRetainWeak(AtomicLongFieldUpdater<Object> field, Object holder) {
    long stored;
    long word;
    do {
      stored = field.get(holder);
      word = ConfinedWord.unpack(stored);
      if (Word.phase(word) == Word.DEALLOCATED) {
        return false;
      }
    } while (!isSaturated(word) && !replace(field, holder, stored, word + Word.ONE_WEAK));
    return true;
  }

  /** Removes a weak handle. Returns whether the caller must now deallocate. */
  public static boolean releaseWeak(AtomicLongFieldUpdater<Object> field, Object holder) {
    long stored;
    long word;
    do {
      stored = field.get(holder);
      word = ConfinedWord.unpack(stored);
      if (Word.phase(word) == Word.DEALLOCATED) {
        throw releasedTooOften(holder, "deallocated while it still had this weak handle");
      }
      // Zero is the uncounted handle of adoptNew.
      if (isSaturated(word) || Word.weak(word) == 0) {
        return false;
      }
    } while (!replace(field, holder, stored, settle(word - Word.ONE_WEAK)));
    return Word.phase(word) == Word.DESTROYED && Word.weak(word) == 1;
  }

  /** Ends the destruction of an object with a deallocator. Returns whether to deallocate now. */
  public static boolean markDestroyed(AtomicLongFieldUpdater<Object> field, Object holder) {
    long stored;
    long word;
    do {
      stored = field.get(holder);
      word = ConfinedWord.unpack(stored);
    } while (!replace(field, holder, stored, settle(Word.withPhase(word, Word.DESTROYED))));
    return Word.weak(word) == 0;
  }

  /** Makes the counts atomic for good. */
  public static void unconfine(AtomicLongFieldUpdater<Object> field, Object holder) {
    long stored = field.get(holder);
    if (Word.isConfined(stored)) {
      replace(field, holder, stored, ConfinedWord.unpack(stored) & ~Word.CONFINED);
    }
  }

  /** False only before {@link #adopt} or {@link #abandon}. */
  public static boolean hasHadOwner(AtomicLongFieldUpdater<Object> field, Object holder) {
    return Word.phase(ConfinedWord.unpack(field.get(holder))) != 0;
  }

  public static boolean isConfined(AtomicLongFieldUpdater<Object> field, Object holder) {
    return Word.isConfined(field.get(holder));
  }

  public static int strongCount(AtomicLongFieldUpdater<Object> field, Object holder) {
    return Math.max(0, Word.strong(ConfinedWord.unpack(field.get(holder))));
  }

  public static int weakCount(AtomicLongFieldUpdater<Object> field, Object holder) {
    return Word.weak(ConfinedWord.unpack(field.get(holder)));
  }

  private static boolean isSaturated(long word) {
    return Word.weak(word) == Word.MAX_COUNT;
  }

  private static long settle(long word) {
    boolean unused = Word.phase(word) == Word.DESTROYED && Word.weak(word) == 0;
    return unused ? Word.withPhase(word, Word.DEALLOCATED) : word;
  }

  /** Stores a word that is given in its ordinary layout. Returns false if it lost a race. */
  private static boolean replace(
      AtomicLongFieldUpdater<Object> field, Object holder, long stored, long word) {
    if (!Word.isConfined(stored)) {
      // Release and acquire, as in release(): the deallocator sees what the destructor and the
      // holders of weak handles wrote.
      return field.compareAndSet(holder, stored, word);
    }
    ConfinedWord.checkThread(stored, holder);
    // Release: if this unconfines, it publishes the thread's writes to whoever counts next.
    field.lazySet(holder, ConfinedWord.pack(word, holder));
    return true;
  }

  @SuppressWarnings("serial")
  private static final class Slowly extends OutOfLine {
    static boolean tryRetain(AtomicLongFieldUpdater<Object> field, Object holder) {
      long stored;
      long word;
      do {
        stored = field.get(holder);
        word = ConfinedWord.unpack(stored);
        if (word < Word.ONE_STRONG) {
          return false;
        }
      } while (!replace(field, holder, stored, withOneMoreOwner(word, holder)));
      return true;
    }
  }
}
