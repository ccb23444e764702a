package dev.smartref.internal.leaks;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lists what an object of any class refers to: by reflection, or for the JDK's containers by their
 * methods. It remembers classes, so it must not outlive one search.
 */
final class PlainObjects {
  /**
   * What reflection may read in the objects of a class.
   *
   * @param isComplete false if it hides a field that may hold a container's elements
   */
  private record ReadableFields(List<Field> fields, boolean isComplete) {}

  /** Through a scope's fields, every handle that it tracks would be reachable. */
  private static final String INTERNALS = Stacks.LIBRARY + "internal.";

  private final Map<Class<?>, ReadableFields> classes = new HashMap<>();

  static boolean looksLikeAnOwner(Object value) {
    return value instanceof AutoCloseable || value instanceof Record || isContainer(value);
  }

  boolean hasFields(Object value) {
    return !readable(value).fields.isEmpty();
  }

  /**
   * Passes on the values of the object's fields, and its elements.
   *
   * @param followsAnyField whether the caller will go on into every part. A container is then read
   *     by its fields where it can be: a cache's iterator hides expired entries, and may evict.
   */
  void listParts(Object object, boolean followsAnyField, Consumer<@Nullable Object> parts) {
    ReadableFields readable = readable(object);
    for (Field field : readable.fields) {
      try {
        parts.accept(field.get(object));
      } catch (IllegalAccessException e) {
        throw new LinkageError(e.getMessage(), e);
      }
    }
    if (!followsAnyField || !readable.isComplete) {
      listElements(object, parts);
    }
  }

  private static boolean isContainer(Object value) {
    return value instanceof Object[]
        || value instanceof Collection
        || value instanceof Map
        || value instanceof Optional
        || value instanceof AtomicReference
        || value instanceof AtomicReferenceArray
        || value instanceof CompletableFuture;
  }

  private static void listElements(Object value, Consumer<@Nullable Object> parts) {
    if (value instanceof Object[] array) {
      Arrays.asList(array).forEach(parts);
    } else if (value instanceof Collection<?> collection) {
      collection.forEach(parts);
    } else if (value instanceof Map<?, ?> map) {
      map.keySet().forEach(parts);
      map.values().forEach(parts);
    } else if (value instanceof Optional<?> optional) {
      optional.ifPresent(parts);
    } else if (value instanceof AtomicReference<?> reference) {
      parts.accept(reference.get());
    } else if (value instanceof AtomicReferenceArray<?> array) {
      for (int index = 0; index < array.length(); index++) {
        parts.accept(array.get(index));
      }
    } else if (value instanceof CompletableFuture<?> future
        && future.isDone()
        && !future.isCompletedExceptionally()) {
      parts.accept(future.join());
    }
  }

  private ReadableFields readable(Object object) {
    return classes.computeIfAbsent(object.getClass(), PlainObjects::inspect);
  }

  private static ReadableFields inspect(Class<?> ofObject) {
    List<Field> fields = new ArrayList<>();
    boolean complete = !ofObject.isArray();
    Class<?> type = ofObject;
    try {
      for (; type != null && !isOpaque(type); type = type.getSuperclass()) {
        for (Field field : type.getDeclaredFields()) {
          if (Modifier.isStatic(field.getModifiers()) || field.getType().isPrimitive()) {
            continue;
          }
          // An inner object does not own the one around it.
          if (!field.getName().startsWith("this$") && field.trySetAccessible()) {
            fields.add(field);
          } else {
            complete = false;
          }
        }
      }
    } catch (LinkageError classOfAFieldIsAbsent) {
      return new ReadableFields(fields, false);
    }
    // AbstractMap and its like leave the elements to their subclass.
    boolean baseIsEmpty =
        type == null || type == Object.class || Modifier.isAbstract(type.getModifiers());
    return new ReadableFields(fields, complete && baseIsEmpty);
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean isOpaque(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null
        || loader == ClassLoader.getPlatformClassLoader()
        || ClassLoader.class.isAssignableFrom(type)
        || type.getName().startsWith(INTERNALS);
  }
}
