package dev.smartref.spi;

import org.jspecify.annotations.Nullable;

/** Receives the owned fields of an object. */
@FunctionalInterface
@SuppressWarnings("exports") // Users do not need JSpecify to compile against this.
public interface FieldList {
  /**
   * Receives one field.
   *
   * @param name as in {@code Parent.child}
   */
  void add(String name, @Nullable Object value, FieldShape shape);
}
