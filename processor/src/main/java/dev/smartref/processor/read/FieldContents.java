package dev.smartref.processor.read;

import dev.smartref.processor.model.Library;
import dev.smartref.processor.model.RecordShape;
import dev.smartref.processor.model.Shape;
import java.util.List;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;

/**
 * What the declared type of a field says about the things in it.
 *
 * @param shape where destruction finds things to close
 * @param records those that the shape leads to
 * @param hasUnreachedHandles whether the type mentions a handle that the shape does not reach
 * @param isCertain false if the answer depends on a type that does not exist yet
 */
public record FieldContents(
    Shape shape, List<RecordShape> records, boolean hasUnreachedHandles, boolean isCertain) {
  public static FieldContents of(Types types, VariableElement field) {
    return of(types, field.asType(), Annotations.has(field, Library.OWNED));
  }

  /** With {@code owned}, any {@code AutoCloseable} is closed, and so are the handles in records. */
  public static FieldContents of(Types types, TypeMirror type, boolean owned) {
    return new ShapeSearch(types, owned).contentsOf(type);
  }

  /** Whether the type mentions a handle, within reach or not. */
  public boolean hasHandles() {
    return shape.ownsAnything() || hasUnreachedHandles;
  }
}
