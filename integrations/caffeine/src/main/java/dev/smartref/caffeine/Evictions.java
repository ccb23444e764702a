package dev.smartref.caffeine;

import com.github.benmanes.caffeine.cache.RemovalCause;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Closes what Caffeine evicts. An executor that runs a task on the calling thread, or refuses it,
 * has Caffeine call its listener under the eviction lock. So a value that is evicted inside a call
 * of the cache is closed as that call ends.
 *
 * @param <V> what Caffeine holds for a key
 */
final class Evictions<V> {
  private final Consumer<V> close;

  @SuppressWarnings("ThreadLocalUsage") // A call of one cache holds no lock of another.
  private final ThreadLocal<Call<V>> calls = ThreadLocal.withInitial(Call::new);

  /** One thread's calls. It must not refer to the cache, or the thread would keep that alive. */
  static final class Call<V> {
    private int depth;
    private @Nullable List<V> evicted;
  }

  Evictions(Consumer<V> close) {
    this.close = close;
  }

  /** Comes before each call of Caffeine that may evict. */
  Call<V> begin() {
    Call<V> call = calls.get();
    call.depth++;
    return call;
  }

  void end(Call<V> call) {
    List<V> evicted = call.evicted;
    if (--call.depth == 0 && evicted != null) {
      call.evicted = null;
      evicted.forEach(this::closeOrLog);
    }
  }

  @Nullable V during(Supplier<@Nullable V> work) {
    Call<V> call = begin();
    try {
      return work.get();
    } finally {
      end(call);
    }
  }

  void run(Runnable work) {
    during(
        () -> {
          work.run();
          return null;
        });
  }

  /** A value that was removed or replaced is left to the method that did it. */
  void onRemoval(@Nullable Object key, @Nullable V value, RemovalCause cause) {
    if (value == null || !cause.wasEvicted()) {
      return;
    }
    Call<V> call = calls.get();
    if (call.depth == 0) {
      closeOrLog(value);
      return;
    }
    if (call.evicted == null) {
      call.evicted = new ArrayList<>();
    }
    call.evicted.add(value);
  }

  private void closeOrLog(V value) {
    try {
      close.accept(value);
    } catch (RuntimeException | Error failure) {
      System.getLogger("dev.smartref")
          .log(
              System.Logger.Level.WARNING,
              "A value that a RefCache evicted failed to close",
              failure);
    }
  }
}
