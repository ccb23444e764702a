package dev.smartref.processor.checker.flow;

import dev.smartref.processor.checker.source.Kind;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** A place that holds a value, or a condition that the analysis remembers. */
public final class Var implements Comparable<Var> {
  /** Where the value lives. */
  public enum Role {
    TEMPORARY,
    LOCAL,
    PARAMETER,
    /** A local variable of the code around a lambda or local class. */
    CAPTURED,
    /** A field of this object, or a static one. */
    FIELD,
    THIS,
    /** Holds no value, but what is known about a flag or a comparison. */
    FACT
  }

  public final Role role;
  public final Kind kind;
  public final @Nullable TypeMirror type;
  public final @Nullable VariableElement element;
  final int number;

  Var(
      int number,
      Role role,
      Kind kind,
      @Nullable TypeMirror type,
      @Nullable VariableElement element) {
    this.number = number;
    this.role = role;
    this.kind = kind;
    this.type = type;
    this.element = element;
  }

  /** Whether it has a value when the body begins. */
  public boolean isInput() {
    return role != Role.TEMPORARY && role != Role.LOCAL && role != Role.FACT;
  }

  @Override
  public int compareTo(Var other) {
    return Integer.compare(number, other.number);
  }
}
