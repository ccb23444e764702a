package dev.smartref.internal.containers;

import static java.util.Objects.requireNonNull;

import dev.smartref.EmptyRefException;
import dev.smartref.Ref;
import dev.smartref.RefMap;
import dev.smartref.SharedRef;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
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

  /** For each key whose factory is running, a lock that its thread holds. */
  private final ConcurrentHashMap<K, ReentrantLock> turns = new ConcurrentHashMap<>();

  Makers(Table<K, T> table) {
    this.table = table;
  }

  /** An owner of the key's value, which is never empty. */
  <E extends Exception> SharedRef<T> loadOrMake(
      K key, RefMap.Factory<? super K, ? extends T, E> factory) throws E {
    ReentrantLock mine = new ReentrantLock();
    mine.lock();
    for (ReentrantLock other; (other = turns.putIfAbsent(key, mine)) != null; ) {
      await(key, other);
      SharedRef<T> theirs = load(key);
      if (theirs.isPresent()) {
        return theirs;
      }
    }
    // A value that the map does not keep is destroyed after the turn, for which others may wait.
    // That can throw, so the result has a guard too.
    try (SharedRef<T> result = SharedRef.empty()) {
      try (SharedRef<T> made = SharedRef.empty()) {
        try {
          result.assign(loadOrMakeInTurn(key, factory, made));
        } finally {
          mine.unlock();
          turns.remove(key, mine);
        }
      }
      return result.move();
    }
  }

  private <E extends Exception> SharedRef<T> loadOrMakeInTurn(
      K key, RefMap.Factory<? super K, ? extends T, E> factory, SharedRef<T> made) throws E {
    // Another maker may have finished just before this turn began.
    SharedRef<T> found = load(key);
    if (found.isPresent()) {
      return found;
    }
    table.requireOpen();
    made.assign(SharedRef.take(usable(factory.create(key))));
    while (!table.storeIfAbsent(key, made.copy())) {
      // A value that was stored while the factory ran is the newer one, and stays.
      SharedRef<T> stored = load(key);
      if (stored.isPresent()) {
        return stored;
      }
    }
    return made.move();
  }

  @SuppressWarnings("LockNotBeforeTry") // The lock is only waited for.
  private void await(K key, ReentrantLock turn) {
    if (turn.isHeldByCurrentThread()) {
      throw new IllegalStateException(
          "A factory of this RefMap called loadOrMake for the key that it is making, and would wait"
              + " for itself.");
    }
    turn.lock();
    turn.unlock();
    // Its thread may not have got that far yet.
    turns.remove(key, turn);
  }

  private SharedRef<T> load(K key) {
    return SharedRef.take(table.loadEntry(key, null));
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
