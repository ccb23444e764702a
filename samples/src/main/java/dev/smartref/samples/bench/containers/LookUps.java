package dev.smartref.samples.bench.containers;

import static java.util.Objects.requireNonNull;

import dev.smartref.Ref;
import dev.smartref.RefMap;
import dev.smartref.SharedRef;
import dev.smartref.samples.bench.contenders.Column;
import io.netty.util.AbstractReferenceCounted;
import io.netty.util.ReferenceCounted;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Finds a value by its key, counts one more owner, reads the value and lets go. */
@State(Scope.Thread)
public class LookUps {
  private static final int KEYS = 1024;

  private final String[] keys =
      IntStream.range(0, KEYS).mapToObj(index -> "key " + index).toArray(String[]::new);
  private final ConcurrentHashMap<String, Counted> netty = new ConcurrentHashMap<>();
  private final RefMap<String, Resource> intrusive = RefMap.create();
  private final RefMap<String, Plain> shared = RefMap.create();

  private int next;

  private static final class Plain {
    int value = 1;
  }

  private static final class Counted extends AbstractReferenceCounted {
    int value = 1;

    @Override
    protected void deallocate() {
      value = 0;
    }

    @Override
    public ReferenceCounted touch(Object hint) {
      return this;
    }
  }

  /** An object counts in one entry at most, so the entries of a second map stay as new ones are. */
  @State(Scope.Thread)
  public static class NewEntries {
    private final RefMap<String, Resource> first = RefMap.create();
    private final RefMap<String, Resource> second = RefMap.create();

    @Setup
    public void fill(LookUps lookUps) {
      for (String key : lookUps.keys) {
        ResourceRef value = ResourceRef.make();
        first.store(key, value.copy());
        second.store(key, value);
        for (int i = 0; i < 100; i++) {
          first.load(key).close();
        }
      }
    }

    @TearDown
    public void close() {
      first.close();
      second.close();
    }
  }

  @Setup
  public void fill() {
    // This uses many kinds of handle, so that the library's shared code has a mixed type profile.
    Column.NETTY.create(1);
    for (String key : keys) {
      netty.put(key, new Counted());
      intrusive.loadOrMake(key, missing -> ResourceRef.make()).close();
      shared.store(key, SharedRef.adopt(new Plain(), plain -> plain.value = 0));
    }
  }

  @TearDown
  public void close() {
    intrusive.close();
    shared.close();
  }

  @Benchmark
  public int netty() {
    Counted counted = requireNonNull(netty.get(nextKey()));
    counted.retain();
    try {
      return counted.value;
    } finally {
      counted.release();
    }
  }

  @Benchmark
  public int loadIntrusive() {
    try (Ref<Resource> loaded = intrusive.load(nextKey())) {
      return loaded.get().value;
    }
  }

  @Benchmark
  public int loadShared() {
    try (Ref<Plain> loaded = shared.load(nextKey())) {
      return loaded.get().value;
    }
  }

  @Benchmark
  public int loadOrMake() {
    try (Ref<Resource> loaded = intrusive.loadOrMake(nextKey(), missing -> ResourceRef.make())) {
      return loaded.get().value;
    }
  }

  @Benchmark
  public int loadNewEntry(NewEntries entries) {
    try (Ref<Resource> loaded = entries.second.load(nextKey())) {
      return loaded.get().value;
    }
  }

  private String nextKey() {
    return keys[next++ & (KEYS - 1)];
  }
}
