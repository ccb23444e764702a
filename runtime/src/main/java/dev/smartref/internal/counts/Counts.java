package dev.smartref.internal.counts;

import dev.smartref.ConfinementException;
import dev.smartref.internal.TypeNames;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.function.LongUnaryOperator;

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
    long word;
    long owned;
    do {
      word = field.get(holder);
      if (Word.phase(word) != 0) {
        return false;
      }
      owned = word | Word.OWNED | Word.ONE_STRONG | (confined ? Word.CONFINED : 0);
      // Release: publishes the constructor's writes. Pairs with the read in tryRetain, where a weak
      // handle that the constructor gave away locks.
    } while (!field.compareAndSet(holder, word, owned));
    if (confined) {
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
  public static void adoptNew(
      AtomicLongFieldUpdater<Object> field, Object holder, boolean confined) {
    if (field.get(holder) != 0) {
      adopt(field, holder, confined);
      return;
    }
    long owned = Word.OWNED | Word.ONE_STRONG;
    // Release, as in adopt.
    field.lazySet(holder, confined ? ConfinedWord.pack(owned | Word.CONFINED, holder) : owned);
  }

  /** Adds an owner of an object that is not confined, unless it has none. */
  public static boolean tryRetain(AtomicLongFieldUpdater<Object> field, Object holder) {
    long word;
    do {
      // Acquire: pairs with the release in adopt.
      word = field.get(holder);
      if (Word.strong(word) == 0) {
        return false;
      }
    } while (!field.compareAndSet(holder, word, withOneMoreOwner(word, holder)));
    return true;
  }

  /** {@link #tryRetain} for an object that may be confined. */
  public static boolean tryRetainConfinable(AtomicLongFieldUpdater<Object> field, Object holder) {
    long word = field.get(holder);
    if (!ConfinedWord.isPackedHere(word)) {
      // A word that has had an owner never becomes confined, so tryRetain is safe from then on.
      return Word.isConfined(word)
          ? retainUnpacked(field, holder)
          : Word.strong(word) != 0 && tryRetain(field, holder);
    }
    if (!ConfinedWord.hasRoomForOwner(word)) {
      return ConfinedWord.packedStrong(field.get(holder)) != 0 && retainUnpacked(field, holder);
    }
    field.lazySet(holder, word + Word.ONE_STRONG);
    return true;
  }

  private static boolean retainUnpacked(AtomicLongFieldUpdater<Object> field, Object holder) {
    long before =
        update(
            field, holder, word -> Word.strong(word) == 0 ? word : withOneMoreOwner(word, holder));
    return Word.strong(before) != 0;
  }

  private static long withOneMoreOwner(long word, Object holder) {
    if (Word.strong(word) == Word.MAX_COUNT) {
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
    return Word.strong(field.getAndAdd(holder, -Word.ONE_STRONG)) == 1;
  }

  /** {@link #release} for an object that may be confined, after {@link #checkThread}. */
  public static boolean releaseConfinable(AtomicLongFieldUpdater<Object> field, Object holder) {
    long word = field.get(holder);
    if (!Word.isConfined(word)) {
      return release(field, holder);
    }
    field.lazySet(holder, word - Word.ONE_STRONG);
    return Word.strong(ConfinedWord.unpack(word)) == 1;
  }

  /** Removes an owner if that is all there is to do: it is confined here, and not the last. */
  public static boolean tryReleaseInPlace(AtomicLongFieldUpdater<Object> field, Object holder) {
    long word = field.get(holder);
    if (ConfinedWord.isPackedHere(word) && ConfinedWord.packedStrong(word) > 1) {
      field.lazySet(holder, word - Word.ONE_STRONG);
      return true;
    }
    return false;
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
    long before =
        update(
            field,
            holder,
            word ->
                Word.phase(word) == Word.DEALLOCATED || isSaturated(word)
                    ? word
                    : word + Word.ONE_WEAK);
    return Word.phase(before) != Word.DEALLOCATED;
  }

  /** Removes a weak handle. Returns whether the caller must now deallocate. */
  public static boolean releaseWeak(AtomicLongFieldUpdater<Object> field, Object holder) {
    long before =
        update(
            field,
            holder,
            // Zero is the uncounted handle of adoptNew.
            word ->
                isSaturated(word) || Word.weak(word) == 0 ? word : settle(word - Word.ONE_WEAK));
    return Word.phase(before) == Word.DESTROYED && Word.weak(before) == 1;
  }

  /** Ends the destruction of an object with a deallocator. Returns whether to deallocate now. */
  public static boolean markDestroyed(AtomicLongFieldUpdater<Object> field, Object holder) {
    return Word.weak(update(field, holder, word -> settle(Word.withPhase(word, Word.DESTROYED))))
        == 0;
  }

  /** Makes the counts atomic for good. */
  public static void unconfine(AtomicLongFieldUpdater<Object> field, Object holder) {
    update(field, holder, word -> word & ~Word.CONFINED);
  }

  public static boolean isConfined(AtomicLongFieldUpdater<Object> field, Object holder) {
    return Word.isConfined(field.get(holder));
  }

  public static int strongCount(AtomicLongFieldUpdater<Object> field, Object holder) {
    return Word.strong(ConfinedWord.unpack(field.get(holder)));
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

  /** Applies a change to the word in its ordinary layout, and returns what that was before. */
  private static long update(
      AtomicLongFieldUpdater<Object> field, Object holder, LongUnaryOperator change) {
    while (true) {
      long stored = field.get(holder);
      long before = ConfinedWord.unpack(stored);
      long after = change.applyAsLong(before);
      if (after == before) {
        return before;
      }
      if (Word.isConfined(stored)) {
        ConfinedWord.checkThread(stored, holder);
        // Release: if this unconfines, it publishes the thread's writes to whoever counts next.
        field.lazySet(holder, ConfinedWord.pack(after, holder));
        return before;
      }
      // Release and acquire, as in release(): the deallocator sees what the destructor and the
      // holders of weak handles wrote.
      if (field.compareAndSet(holder, stored, after)) {
        return before;
      }
    }
  }
}
