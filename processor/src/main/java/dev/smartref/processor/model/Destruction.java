package dev.smartref.processor.model;

import java.util.List;
import java.util.Optional;

/**
 * What the annotated class itself declares for the end of an object's life.
 *
 * @param fields the owned fields, in declaration order
 */
public record Destruction(
    Optional<String> destructor, Optional<String> deallocator, List<OwnedField> fields) {
  /** A field that is closed at destruction. */
  public record OwnedField(String name, Shape shape) {}
}
