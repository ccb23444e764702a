package dev.smartref.processor.model;

/** Where the things to close are in the value of a field. */
public sealed interface Shape {
  static Shape each(Shape element) {
    return element.ownsAnything() ? new Each(element) : new Nothing();
  }

  static Shape entries(Shape keys, Shape values) {
    return keys.ownsAnything() || values.ownsAnything() ? new Entries(keys, values) : new Nothing();
  }

  default boolean ownsAnything() {
    return !(this instanceof Nothing);
  }

  /** A value with nothing to close. */
  record Nothing() implements Shape {}

  /** A value that is closed itself. */
  record Resource() implements Shape {}

  /** An array, a {@code Collection} or an {@code Optional}. */
  record Each(Shape element) implements Shape {}

  /** A {@code Map}. */
  record Entries(Shape keys, Shape values) implements Shape {}

  /** A record, which the field's {@link RecordShape} of this id describes. */
  record Components(int id) implements Shape {}

  /** A Kotlin property whose type the compiler could not show, so that its value decides. */
  record ByValue(boolean anyCloseable) implements Shape {}

  /**
   * A Kotlin property that seems to own nothing. Its value decides if its real type has handles.
   */
  record Doubtful() implements Shape {}
}
