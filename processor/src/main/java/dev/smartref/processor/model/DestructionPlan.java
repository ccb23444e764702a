package dev.smartref.processor.model;

import java.util.List;
import java.util.Optional;

/**
 * What the annotated class itself declares for its counts and for the end of an object's life.
 *
 * @param fields the owned fields, in declaration order
 */
public record DestructionPlan(
    boolean confined,
    Optional<Method> destructor,
    Optional<Method> deallocator,
    List<OwnedField> fields) {
  /** A method with no parameters. Generated code reaches a private one through a constant. */
  public record Method(String name, boolean isPrivate) {}

  /** A field that is closed at destruction, and the records that its shape leads to. */
  public record OwnedField(String name, Shape shape, List<RecordShape> records) {}

  /** Whether the field of this name is {@link Shape.Doubtful}. */
  public boolean doubts(String name) {
    return fields.stream()
        .anyMatch(field -> field.name().equals(name) && field.shape() instanceof Shape.Doubtful);
  }

  /** The records whose components are looked up by name. */
  public List<RecordShape> records() {
    return fields.stream().flatMap(field -> field.records().stream()).toList();
  }
}
