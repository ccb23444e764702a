package dev.smartref.caffeine;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;

/**
 * Lets one thread at a time make the value of a key. Caffeine's own loading would hold up other
 * keys and the eviction, and forbid a factory to use the cache.
 *
 * @param <K> the type of the keys
 */
final class Turns<K> {
  private record Turn(Thread maker, CompletableFuture<Boolean> ended) {}

  private final ConcurrentMap<K, Turn> running = new ConcurrentHashMap<>();

  /** Waits until no other thread has the key's turn, and returns what ends this thread's. */
  Runnable begin(K key) {
    Turn mine = new Turn(Thread.currentThread(), new CompletableFuture<>());
    for (Turn other; (other = running.putIfAbsent(key, mine)) != null; ) {
      if (other.maker().equals(mine.maker()) && !other.ended().isDone()) {
        throw new IllegalStateException(
            "A factory of this RefCache asked for its own key, and would wait for itself.");
      }
      other.ended().join();
      running.remove(key, other);
    }
    return () -> {
      mine.ended().complete(true);
      running.remove(key, mine);
    };
  }
}
