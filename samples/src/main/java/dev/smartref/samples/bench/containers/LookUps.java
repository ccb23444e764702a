package dev.smartref.samples.bench.containers;

import static java.util.Objects.requireNonNull;

import dev.smartref.LeakScope;
import dev.smartref.Ref;
import dev.smartref.RefMap;
import dev.smartref.SharedRef;
import dev.smartref.samples.bench.contenders.Column;
import io.netty.util.AbstractReferenceCounted;
import io.netty.util.ReferenceCounted;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/** Finds a value by one of 1,024 keys, adds an owner, reads the value and closes the owner. */
public final class LookUps {
  private static final int KEYS = 1024;

  private final String[] keys =
      IntStream.range(0, KEYS).mapToObj(index -> "key " + index).toArray(String[]::new);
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

  private LookUps() {}

  public static IntSupplier of(Column column) {
    return switch (column) {
      case INTRUSIVE -> new LookUps().intrusive();
      case SHARED -> new LookUps().shared();
      case NETTY -> new LookUps().netty();
      default -> throw new IllegalArgumentException(column + " has no map");
    };
  }

  private IntSupplier intrusive() {
    RefMap<String, Resource> map = LeakScope.ignore(RefMap.create());
    for (String key : keys) {
      map.store(key, ResourceRef.make());
    }
    return () -> {
      try (Ref<Resource> loaded = map.load(nextKey())) {
        return loaded.get().value;
      }
    };
  }

  private IntSupplier shared() {
    RefMap<String, Plain> map = LeakScope.ignore(RefMap.create());
    for (String key : keys) {
      map.store(key, SharedRef.adopt(new Plain(), plain -> plain.value = 0));
    }
    return () -> {
      try (Ref<Plain> loaded = map.load(nextKey())) {
        return loaded.get().value;
      }
    };
  }

  private IntSupplier netty() {
    ConcurrentHashMap<String, Counted> map = new ConcurrentHashMap<>();
    for (String key : keys) {
      map.put(key, new Counted());
    }
    return () -> {
      Counted counted = requireNonNull(map.get(nextKey()));
      counted.retain();
      try {
        return counted.value;
      } finally {
        counted.release();
      }
    };
  }

  private String nextKey() {
    return keys[next++ & (KEYS - 1)];
  }
}
