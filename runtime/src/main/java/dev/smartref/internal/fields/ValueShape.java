package dev.smartref.internal.fields;

import dev.smartref.spi.FieldShape;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the resources in the value of an owned field, as its declared type places them. */
public sealed interface ValueShape extends FieldShape
    permits ValueShape.Nothing,
        ValueShape.Resource,
        ValueShape.Each,
        ValueShape.Entries,
        Components,
        ByValue {
  /** Passes each resource to the sink, in iteration order. */
  void collect(Object value, Sink sink);

  default void collectUnlessNull(@Nullable Object value, Sink sink) {
    if (value != null && (this instanceof Resource || sink.enters(value))) {
      collect(value, sink);
    }
  }

  /** Receives resources. */
  @FunctionalInterface
  interface Sink {
    void accept(Object resource);

    /** Whether to look inside this container. */
    default boolean enters(Object container) {
      return true;
    }
  }

  /** A value that owns nothing. */
  record Nothing() implements ValueShape {
    @Override
    public void collect(Object value, Sink sink) {}
  }

  /** A value that is closed itself. */
  record Resource() implements ValueShape {
    @Override
    public void collect(Object value, Sink sink) {
      sink.accept(value);
    }
  }

  /** An array, a collection or an optional. */
  record Each(ValueShape element) implements ValueShape {
    @Override
    public void collect(Object value, Sink sink) {
      if (value instanceof Optional<?> optional) {
        element.collectUnlessNull(optional.orElse(null), sink);
        return;
      }
      // With no iterator where that is easy, for a close that finds the heap full.
      if (value instanceof Object[] array) {
        for (Object each : array) {
          element.collectUnlessNull(each, sink);
        }
      } else if (value.getClass() == ArrayList.class) {
        List<?> list = (List<?>) value;
        for (int i = 0; i < list.size(); i++) {
          element.collectUnlessNull(list.get(i), sink);
        }
      } else {
        for (Object each : (Collection<?>) value) {
          element.collectUnlessNull(each, sink);
        }
      }
    }
  }

  /** A map. */
  record Entries(ValueShape key, ValueShape value) implements ValueShape {
    @Override
    public void collect(Object map, Sink sink) {
      for (Map.Entry<?, ?> entry : ((Map<?, ?>) map).entrySet()) {
        key.collectUnlessNull(entry.getKey(), sink);
        value.collectUnlessNull(entry.getValue(), sink);
      }
    }
  }
}
