package dev.smartref.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.List;

/**
 * Where the handles are in one record type that an {@code @Owned} field leads to.
 *
 * @param id what {@link Shape.Components} refers to; unique among the records of one field
 * @param components those that hold handles, last declared first
 */
public record RecordShape(int id, ClassName name, List<Component> components) {
  /** A component that holds handles. */
  public record Component(String name, Shape shape) {}

  public List<String> componentNames() {
    return components.stream().map(Component::name).toList();
  }
}
