package dev.smartref.internal.handles;

import dev.smartref.internal.TypeNames;

/** The check behind every cast of a handle. */
public final class Casts {
  private Casts() {}

  public static <U> U check(Object target, Class<U> type) {
    if (!type.isInstance(target)) {
      throw new ClassCastException(
          "The handle points at a "
              + TypeNames.of(target)
              + ", which is not a "
              + type.getTypeName()
              + ". Use tryCast where that can happen.");
    }
    return type.cast(target);
  }
}
