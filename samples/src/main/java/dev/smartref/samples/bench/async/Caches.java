package dev.smartref.samples.bench.async;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.smartref.Ref;
import dev.smartref.caffeine.RefCache;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Finds one of 1,024 keys in a bounded cache, adds an owner, reads the value and lets go. */
@State(Scope.Thread)
public class Caches {
  private static final int KEYS = 1024;

  private final String[] keys = new String[KEYS];
  private final RefCache<String, Item> cache = RefCache.create(bounded());
  private final Cache<String, NettyItem> caffeine = bounded().build();
  private int next;

  @Setup
  public void fill() {
    for (int i = 0; i < KEYS; i++) {
      keys[i] = "key " + i;
      cache.store(keys[i], ItemRef.make(1));
      caffeine.put(keys[i], new NettyItem(1));
    }
  }

  @TearDown
  public void close() {
    cache.close();
  }

  @Benchmark
  public int hit() {
    try (Ref<Item> found = cache.load(keys[next++ & (KEYS - 1)])) {
      return found.get().value;
    }
  }

  @Benchmark
  public int hitRival() {
    NettyItem found = requireNonNull(caffeine.getIfPresent(keys[next++ & (KEYS - 1)]));
    found.retain();
    return found.readAndRelease();
  }

  private static Caffeine<Object, Object> bounded() {
    return Caffeine.newBuilder().maximumSize(2 * KEYS);
  }
}
