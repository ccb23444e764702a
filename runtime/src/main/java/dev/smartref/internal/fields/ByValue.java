package dev.smartref.internal.fields;

import dev.smartref.Handle;
import dev.smartref.RefFuture;
import dev.smartref.RefGroup;
import dev.smartref.RefMap;
import dev.smartref.RefQueue;
import dev.smartref.RefSlot;
import dev.smartref.UniqueRef;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value whose type the compiler could not show. It gets the rules of a declared type, applied to
 * what it is now.
 *
 * @param anyCloseable whether every {@code AutoCloseable} is a resource, and not only handles
 * @param unwrap gives what is in a value that the runtime does not know, or null
 */
public record ByValue(boolean anyCloseable, Function<Object, @Nullable Object> unwrap)
    implements ValueShape {
  /** Whether a declared type is a handle, or has one among its elements or arguments. */
  public static boolean mentionsHandle(Type type) {
    if (type instanceof ParameterizedType generic) {
      return mentionsHandle(generic.getRawType())
          || Arrays.stream(generic.getActualTypeArguments()).anyMatch(ByValue::mentionsHandle);
    }
    if (type instanceof WildcardType wildcard) {
      return mentionsHandle(wildcard.getUpperBounds()[0]);
    }
    if (type instanceof GenericArrayType array) {
      return mentionsHandle(array.getGenericComponentType());
    }
    return type instanceof Class<?> plain
        && (plain.isArray() ? mentionsHandle(plain.getComponentType()) : isHandle(plain));
  }

  /** Asks the sink only about values that turn out to be containers. */
  @Override
  public void collectUnlessNull(@Nullable Object value, Sink sink) {
    if (value != null) {
      collect(value, sink);
    }
  }

  @Override
  public void collect(Object value, Sink sink) {
    if (isResource(value)) {
      sink.accept(value);
    } else if (value instanceof Map) {
      new Entries(this, this).collectUnlessNull(value, EachContainerOnce.around(sink));
    } else if (value instanceof Collection
        || value instanceof Object[]
        || value instanceof Optional) {
      new Each(this).collectUnlessNull(value, EachContainerOnce.around(sink));
    } else {
      collectUnlessNull(unwrap.apply(value), sink);
    }
  }

  private boolean isResource(Object value) {
    return anyCloseable ? value instanceof AutoCloseable : isHandle(value.getClass());
  }

  private static boolean isHandle(Class<?> type) {
    return Handle.class.isAssignableFrom(type)
        || UniqueRef.class.isAssignableFrom(type)
        || RefSlot.class.isAssignableFrom(type)
        || RefGroup.class.isAssignableFrom(type)
        || RefMap.class.isAssignableFrom(type)
        || RefQueue.class.isAssignableFrom(type)
        || RefFuture.class.isAssignableFrom(type);
  }

  /** No type bounds the depth, so a container may be inside itself. */
  private record EachContainerOnce(Sink sink, Set<Object> entered) implements Sink {
    static Sink around(Sink sink) {
      return sink instanceof EachContainerOnce
          ? sink
          : new EachContainerOnce(sink, Collections.newSetFromMap(new IdentityHashMap<>()));
    }

    @Override
    public void accept(Object resource) {
      sink.accept(resource);
    }

    @Override
    public boolean enters(Object container) {
      return entered.add(container) && sink.enters(container);
    }
  }
}
