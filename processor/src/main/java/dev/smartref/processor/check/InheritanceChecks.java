package dev.smartref.processor.check;

import com.palantir.javapoet.ClassName;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import dev.smartref.processor.read.DestructionReader;
import dev.smartref.processor.read.FieldContents;
import dev.smartref.processor.read.Hierarchy;
import dev.smartref.processor.read.Nesting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Warns of handles in the superclasses of one annotated class that destruction will not close. */
public final class InheritanceChecks {
  private final Types types;
  private final TypeElement heir;
  private final Predicate<TypeElement> isInSource;
  private final List<Problem> problems = new ArrayList<>();

  /** The nearest annotated superclass so far. It has had the warnings for what it can see. */
  private @Nullable TypeElement annotatedBase;

  private InheritanceChecks(Types types, TypeElement heir, Predicate<TypeElement> isInSource) {
    this.types = types;
    this.heir = heir;
    this.isInSource = isInSource;
  }

  /** {@code isInSource} says whether a superclass is being compiled, and so can bear a warning. */
  public static List<Problem> check(
      Types types, TypeElement heir, Predicate<TypeElement> isInSource) {
    InheritanceChecks checks = new InheritanceChecks(types, heir, isInSource);
    checks.checkSuperclasses();
    return checks.problems.stream().filter(problem -> !problem.isSuppressedAt(heir)).toList();
  }

  private void checkSuperclasses() {
    for (TypeElement base : Hierarchy.superclasses(heir)) {
      if (Nesting.isInJdk(base)) {
        checkJdkClass(base);
        return;
      }
      boolean annotated = Annotations.has(base, Library.INTRUSIVE);
      if (annotated && annotatedBase == null) {
        if (base.getTypeParameters().isEmpty()) {
          return;
        }
        annotatedBase = base;
      }
      for (VariableElement field : DestructionReader.candidateFields(base)) {
        if (annotated) {
          checkAnnotatedField(base, field);
        } else {
          checkPlainField(base, field);
        }
      }
    }
  }

  /** Goes by the type arguments, since the private fields differ from one JDK to the next. */
  private void checkJdkClass(TypeElement base) {
    // An abstract one, such as AbstractList, leaves the storage to its subclass.
    if (!Hierarchy.isAbstract(base)
        && isNew(
            view -> Hierarchy.asSupertype(types, view, ClassName.get(base)),
            FieldContents::hasHandles)) {
      warn(
          heir,
          heir.getSimpleName()
              + " extends "
              + base.getSimpleName()
              + ", whose handles are never closed. Keep them in a field");
    }
  }

  private void checkPlainField(TypeElement base, VariableElement field) {
    if (isNew(typeOf(field), FieldContents::hasHandles)) {
      warn(
          isInSource.test(base) ? field : heir,
          neverClosed(base, field)
              + base.getSimpleName()
              + " is not @Intrusive. Annotate "
              + base.getSimpleName()
              + ", mark the field @Borrowed");
    }
  }

  private void checkAnnotatedField(TypeElement base, VariableElement field) {
    if (!FieldContents.of(types, field).shape().ownsAnything()
        && isNew(typeOf(field), contents -> contents.shape().ownsAnything())) {
      warn(
          heir,
          neverClosed(base, field)
              + "its declared type is no handle. Bound the type variable by Handle, mark the field @Borrowed");
    }
  }

  private Function<DeclaredType, Optional<? extends TypeMirror>> typeOf(VariableElement field) {
    return view -> Optional.of(types.asMemberOf(view, field));
  }

  /** Whether an inherited type passes the test in the heir, and not yet in the annotated base. */
  private boolean isNew(
      Function<DeclaredType, Optional<? extends TypeMirror>> inherited,
      Predicate<FieldContents> test) {
    Predicate<TypeElement> passesIn =
        view ->
            inherited
                .apply((DeclaredType) view.asType())
                .filter(type -> test.test(FieldContents.of(types, type, false)))
                .isPresent();
    return passesIn.test(heir) && (annotatedBase == null || !passesIn.test(annotatedBase));
  }

  private static String neverClosed(TypeElement base, VariableElement field) {
    return base.getSimpleName() + "." + field.getSimpleName() + " is never closed, because ";
  }

  private void warn(Element place, String text) {
    Mistake mistake = Mistake.INHERITED_HANDLE;
    problems.add(
        mistake.on(
            place,
            text + ", or put @SuppressWarnings(\"" + mistake.tag() + "\") on the subclass."));
  }
}
