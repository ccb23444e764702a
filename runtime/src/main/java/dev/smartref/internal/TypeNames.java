package dev.smartref.internal;

import static java.util.Objects.requireNonNull;

import dev.smartref.annotation.Intrusive;

/** Names objects in messages without calling them. */
public final class TypeNames {
  private static final String SUBCLASS_SUFFIX = "_Intrusive";

  private TypeNames() {}

  /** The name of the object's class, or of the user's class for a generated subclass. */
  public static String of(Object object) {
    Class<?> type = object.getClass();
    Class<?> parent = type.getSuperclass();
    boolean generated =
        type.getName().endsWith(SUBCLASS_SUFFIX)
            && parent != null
            && parent.isAnnotationPresent(Intrusive.class);
    return (generated ? requireNonNull(parent) : type).getTypeName();
  }

  /** The class and the identity hash, as {@link Object#toString} would show them. */
  public static String identify(Object object) {
    return of(object) + "@" + Integer.toHexString(System.identityHashCode(object));
  }
}
