package dev.smartref.spi;

import dev.smartref.internal.fields.ByValue;
import dev.smartref.internal.fields.Components;
import dev.smartref.internal.fields.ValueShape;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where the resources are in the value of an owned field. */
@SuppressWarnings("exports") // The one implementation is internal.
public sealed interface FieldShape permits ValueShape {
  /** Describes a value that is closed itself. */
  static FieldShape resource() {
    return new ValueShape.Resource();
  }

  /** Describes the side of a map that owns nothing. */
  static FieldShape nothing() {
    return new ValueShape.Nothing();
  }

  /** Describes an array, a {@code Collection} or an {@code Optional}. */
  static FieldShape each(FieldShape element) {
    return new ValueShape.Each((ValueShape) element);
  }

  /** Describes a {@code Map}. */
  static FieldShape entries(FieldShape key, FieldShape value) {
    return new ValueShape.Entries((ValueShape) key, (ValueShape) value);
  }

  /**
   * Describes a record.
   *
   * @param components gives the name and the shape of each that holds handles, in the order of
   *     closing; it is called later, so it may mention this shape
   */
  static FieldShape components(
      Lookup lookup, Supplier<List<Map.Entry<String, FieldShape>>> components) {
    return new Components(lookup, components);
  }

  /**
   * Describes a value whose type the compiler could not show, so that it is judged as it is.
   *
   * @param anyCloseable whether every {@code AutoCloseable} is closed, and not only handles
   * @param unwrap gives what is inside a value that is no resource and no container, or null
   */
  static FieldShape byValue(boolean anyCloseable, Function<Object, @Nullable Object> unwrap) {
    return new ByValue(anyCloseable, unwrap);
  }
}
