package dev.smartref.internal;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A thread-safe map that compares keys by identity and does not keep them reachable.
 *
 * @param <V> the values, which must not refer to their keys
 */
public final class WeakIdentityMap<V> {
  private final ConcurrentHashMap<Key, V> entries = new ConcurrentHashMap<>();
  private final ReferenceQueue<Object> collected = new ReferenceQueue<>();

  /** In place of {@code isEmpty}, which can be true of a map that other threads are changing. */
  private volatile boolean everFilled;

  public @Nullable V get(Object key) {
    return everFilled ? entries.get(new Key(key, null)) : null;
  }

  public V computeIfAbsent(Object key, Supplier<V> value) {
    prepareToAdd();
    return entries.computeIfAbsent(new Key(key, collected), unused -> value.get());
  }

  /** Returns whether it was absent. */
  public boolean putIfAbsent(Object key, V value) {
    prepareToAdd();
    return entries.putIfAbsent(new Key(key, collected), value) == null;
  }

  public void put(Object key, V value) {
    prepareToAdd();
    entries.put(new Key(key, collected), value);
  }

  public void remove(Object key) {
    entries.remove(new Key(key, null));
  }

  /** A snapshot of the keys that are still reachable. */
  public List<Object> keys() {
    List<Object> keys = new ArrayList<>();
    for (Key entry : entries.keySet()) {
      Object key = entry.get();
      if (key != null) {
        keys.add(key);
      }
    }
    return keys;
  }

  private void prepareToAdd() {
    if (!everFilled) {
      everFilled = true;
    }
    for (Reference<?> key; (key = collected.poll()) != null; ) {
      entries.remove((Key) key);
    }
  }

  private static final class Key extends WeakReference<Object> {
    private final int hash;

    Key(Object referent, @Nullable ReferenceQueue<Object> queue) {
      super(referent, queue);
      hash = System.identityHashCode(referent);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      Object referent = get();
      return this == other
          || (referent != null && other instanceof Key key && key.refersTo(referent));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }
}
