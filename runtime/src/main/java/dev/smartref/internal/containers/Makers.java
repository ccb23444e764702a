package dev.smartref.internal.containers;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.smartref.EmptyRefException;
import dev.smartref.Ref;
import dev.smartref.RefMap;
import dev.smartref.SharedRef;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/**
 * Lets one thread at a time make the missing value of a key. {@code computeIfAbsent} would hold up
 * the other keys of a bin, and forbid a factory to use the map.
 *
 * @param <K> the type of the keys
 * @param <T> the type of the values
 */
final class Makers<K, T> {
  private final Table<K, T> table;
  private final ConcurrentHashMap<K, Turn> turns = new ConcurrentHashMap<>();

  /**
   * One thread's attempt to make a value. Any call can fail when the stack or the heap is full, so
   * a turn ends by the write of a field, and waiting threads look at that now and then.
   */
  private static final class Turn {
    private static final int MILLIS_BETWEEN_LOOKS = 200;

    final Thread thread = Thread.currentThread();
    final CountDownLatch wakeUp = new CountDownLatch(1);
    volatile boolean ended;

    /** An interrupt does not end the wait, and stays set. */
    void awaitEnd() {
      boolean interrupted = false;
      try {
        while (!ended) {
          try {
            wakeUp.await(MILLIS_BETWEEN_LOOKS, MILLISECONDS);
          } catch (InterruptedException e) {
            interrupted = true;
          }
        }
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }
  }

  Makers(Table<K, T> table) {
    this.table = table;
  }

  /** An owner of the key's value, which is never empty. */
  <E extends Exception> SharedRef<T> loadOrMake(
      K key, RefMap.Factory<? super K, ? extends T, E> factory) throws E {
    Turn mine = new Turn();
    // A value that the map does not keep is destroyed after the turn, for which others may wait.
    // That can throw, so the result is in a try too.
    try (SharedRef<T> result = SharedRef.empty()) {
      try (SharedRef<T> made = SharedRef.empty()) {
        try {
          result.assign(loadOrMakeInTurn(key, mine, factory, made));
        } finally {
          mine.ended = true;
          mine.wakeUp.countDown();
          turns.remove(key, mine);
        }
      }
      return result.move();
    }
  }

  private <E extends Exception> SharedRef<T> loadOrMakeInTurn(
      K key, Turn mine, RefMap.Factory<? super K, ? extends T, E> factory, SharedRef<T> made)
      throws E {
    Turn other;
    do {
      other = turns.putIfAbsent(key, mine);
      if (other != null) {
        await(key, other);
      }
      // Even with no wait, another maker may have finished just before this turn began.
      SharedRef<T> found = table.load(key);
      if (found.isPresent()) {
        return found;
      }
    } while (other != null);

    table.requireOpen();
    made.assign(SharedRef.take(usable(factory.create(key))));
    while (!table.store(key, made.copy(), false)) {
      // A value that was stored while the factory ran is the newer one, and stays.
      SharedRef<T> stored = table.load(key);
      if (stored.isPresent()) {
        return stored;
      }
    }
    return made.move();
  }

  private void await(K key, Turn turn) {
    if (turn.thread == Thread.currentThread() && !turn.ended) {
      throw new IllegalStateException(
          "A factory of this RefMap called loadOrMake for the key that it is making, and would wait"
              + " for itself.");
    }
    turn.awaitEnd();
    // Its thread may not have got that far yet, or may have failed to.
    turns.remove(key, turn);
  }

  private static <T> Ref<T> usable(@Nullable Ref<T> made) {
    if (!requireNonNull(made, "The factory returned null").isPresent()) {
      throw new EmptyRefException(
          "The factory given to loadOrMake returned an empty handle. It must return an owner, or"
              + " throw.");
    }
    made.unconfine();
    return made;
  }
}
