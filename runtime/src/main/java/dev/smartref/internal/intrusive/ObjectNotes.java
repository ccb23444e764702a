package dev.smartref.internal.intrusive;

import dev.smartref.internal.WeakIdentityMap;
import org.jspecify.annotations.Nullable;

/**
 * A value for each of a few objects, which may refer to the object's class. A weak map keeps a
 * value for some time after its key has gone, so each class has its own, and none pins a class
 * loader.
 *
 * @param <V> the values, which must not refer to their objects
 */
final class ObjectNotes<V> {
  private final ClassValue<WeakIdentityMap<V>> byClass =
      new ClassValue<>() {
        @Override
        protected WeakIdentityMap<V> computeValue(Class<?> type) {
          return new WeakIdentityMap<>();
        }
      };

  /** Spares most programs every look-up. */
  private volatile boolean everFilled;

  @Nullable V get(Object object) {
    return everFilled ? byClass.get(object.getClass()).get(object) : null;
  }

  /** Returns whether it was absent. */
  boolean putIfAbsent(Object object, V value) {
    everFilled = true;
    return byClass.get(object.getClass()).putIfAbsent(object, value);
  }
}
