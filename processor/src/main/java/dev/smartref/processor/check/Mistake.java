package dev.smartref.processor.check;

import javax.lang.model.element.Element;
import javax.tools.Diagnostic;

/** The kinds of mistake. The manual has a row for each tag. */
public enum Mistake {
  RECORD("IntrusiveRecord"),
  ENUM("IntrusiveEnum"),
  ANNOTATION("IntrusiveAnnotation"),
  FINAL("IntrusiveFinal"),
  SEALED("IntrusiveSealed"),
  PRIVATE("IntrusivePrivate"),
  INNER("IntrusiveInner"),
  COMPACT_FILE("IntrusiveCompactFile"),
  SHARED_FROM_THIS("IntrusiveSharedFromThis"),
  NO_CONSTRUCTOR("IntrusiveNoConstructor"),
  HIDDEN_BOUND("IntrusiveHiddenBound"),
  CYCLIC_HEADER("IntrusiveCyclicHeader"),
  INVALID_NAME("IntrusiveInvalidName"),
  NAME_TAKEN("IntrusiveNameTaken"),
  NOT_INTRUSIVE("IntrusiveMissing"),
  STATIC_MEMBER("IntrusiveStaticMember"),
  PARAMETERS("IntrusiveMethodParameters"),
  INTERFACE_METHOD("IntrusiveInterfaceMethod"),
  DUPLICATE_METHOD("IntrusiveDuplicateMethod"),
  CONFLICT("IntrusiveConflictingMarkers"),
  NOT_CLOSEABLE("IntrusiveNotCloseable"),
  UNGUARDABLE("IntrusiveUnguardable"),
  GUARDED_COUNTED("IntrusiveGuardedCounted"),
  UNKNOWN_TYPE("IntrusiveUnknownType"),
  NO_RUNTIME("IntrusiveNoRuntime"),
  CHANGED("IntrusiveChanged"),
  CANNOT_WRITE("IntrusiveCannotWrite"),
  UNREACHED_HANDLE("IntrusiveUnreachedHandle", Diagnostic.Kind.WARNING),
  INHERITED_HANDLE("IntrusiveInheritedHandle", Diagnostic.Kind.WARNING),
  CONFINED_UNUSED("IntrusiveConfinedUnused", Diagnostic.Kind.WARNING),
  UNSEEN_HANDLE("IntrusiveUnseenHandle", Diagnostic.Kind.NOTE),
  UNGUARDED("IntrusiveUnguarded", Diagnostic.Kind.NOTE),
  NO_MAKE("IntrusiveNoMake", Diagnostic.Kind.NOTE);

  private final String tag;
  private final Diagnostic.Kind kind;

  Mistake(String tag) {
    this(tag, Diagnostic.Kind.ERROR);
  }

  Mistake(String tag, Diagnostic.Kind kind) {
    this.tag = tag;
    this.kind = kind;
  }

  public String tag() {
    return tag;
  }

  public Diagnostic.Kind kind() {
    return kind;
  }

  /** This mistake on an element. The text gives the cause, then the way out. */
  public Problem on(Element element, String text) {
    return new Problem(this, element, text);
  }
}
