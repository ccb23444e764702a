package dev.smartref.processor.check;

import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import dev.smartref.processor.read.DestructionReader;
import dev.smartref.processor.read.FieldContents;
import dev.smartref.processor.read.Hierarchy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.util.Types;

/** Warns of handles in fields that destruction will not close. */
public final class FieldChecks {
  private FieldChecks() {}

  /** {@code isInSource} says whether a superclass is being compiled, and so can bear a warning. */
  public static List<Problem> check(
      Types types, TypeElement type, Predicate<TypeElement> isInSource) {
    List<Problem> problems = new ArrayList<>();
    for (VariableElement field : DestructionReader.candidateFields(type)) {
      FieldContents contents = FieldContents.of(types, field);
      if (!Annotations.has(field, Library.OWNED)
          && contents.isCertain()
          && contents.hasUnreachedHandles()) {
        problems.add(
            Mistake.UNREACHED_HANDLE.on(
                field,
                "The type of "
                    + field.getSimpleName()
                    + " mentions a handle that destruction cannot reach. Keep handles in an array, Collection, Map or Optional,"
                    + " or mark the field @Borrowed and close what it owns in a @Destructor method."));
      }
    }
    for (TypeElement base : Hierarchy.superclasses(type)) {
      // An annotated superclass answers for the classes above it.
      if (Annotations.has(base, Library.INTRUSIVE)) {
        break;
      }
      DestructionReader.candidateFields(base).stream()
          .filter(field -> mentionsHandle(types, type, field))
          .map(field -> inherited(isInSource.test(base) ? field : type, base, field))
          .filter(problem -> !problem.isSuppressedAt(type))
          .forEach(problems::add);
    }
    return problems;
  }

  private static boolean mentionsHandle(Types types, TypeElement heir, VariableElement field) {
    FieldContents contents =
        FieldContents.of(types, types.asMemberOf((DeclaredType) heir.asType(), field), false);
    return contents.shape().ownsAnything() || contents.hasUnreachedHandles();
  }

  private static Problem inherited(Element place, TypeElement base, VariableElement field) {
    return Mistake.INHERITED_HANDLE.on(
        place,
        base.getSimpleName()
            + "."
            + field.getSimpleName()
            + " is never closed, because "
            + base.getSimpleName()
            + " is not @Intrusive. Annotate "
            + base.getSimpleName()
            + ", mark the field @Borrowed, or put @SuppressWarnings(\""
            + Mistake.INHERITED_HANDLE.tag()
            + "\") on the subclass.");
  }
}
