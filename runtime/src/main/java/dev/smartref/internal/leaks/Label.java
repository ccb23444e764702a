package dev.smartref.internal.leaks;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a report calls a handle. It is text, so it pins no class loader.
 *
 * @param kind the simple name of the handle's class
 * @param target the name of its target's class; null for a container, such as a group
 */
record Label(String kind, @Nullable String target) {
  private static final Interner<Label> LABELS = new Interner<>(UnaryOperator.identity());

  static Label of(Class<?> kind, @Nullable String target) {
    return LABELS.intern(new Label(kind.getSimpleName(), target));
  }

  String targetType() {
    return target == null ? kind : target;
  }

  // On JDK 17, the equals that a record is given leaves its class loader in a cache of the JDK.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Label label
        && kind.equals(label.kind)
        && Objects.equals(target, label.target);
  }

  @Override
  public int hashCode() {
    return 31 * kind.hashCode() + Objects.hashCode(target);
  }

  @Override
  public String toString() {
    return target == null ? kind : kind + " to " + target;
  }
}
