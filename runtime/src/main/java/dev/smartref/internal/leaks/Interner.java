package dev.smartref.internal.leaks;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/**
 * Lets equal values share one instance. It starts afresh when it is full, which costs only sharing.
 *
 * @param <T> immutable, and made of text alone, so that it pins no class loader
 */
final class Interner<T> {
  private static final int CAPACITY = 4096;

  private final Map<T, T> known = new ConcurrentHashMap<>();
  private final UnaryOperator<T> compact;

  /** The function gives the equal value to keep, the first time that one is seen. */
  Interner(UnaryOperator<T> compact) {
    this.compact = compact;
  }

  T intern(T value) {
    T shared = known.get(value);
    if (shared == null) {
      if (known.size() >= CAPACITY) {
        known.clear();
      }
      shared = compact.apply(value);
      known.put(shared, shared);
    }
    return shared;
  }
}
