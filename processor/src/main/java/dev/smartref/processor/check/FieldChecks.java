package dev.smartref.processor.check;

import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import dev.smartref.processor.read.DestructionReader;
import dev.smartref.processor.read.FieldContents;
import dev.smartref.processor.read.KotlinProperty;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.Types;

/** Warns of handles in an annotated class's own fields that destruction will not close. */
public final class FieldChecks {
  private FieldChecks() {}

  public static List<Problem> check(Types types, TypeElement type) {
    List<Problem> problems = new ArrayList<>();
    for (VariableElement field : DestructionReader.candidateFields(type)) {
      FieldContents contents = FieldContents.of(types, field);
      // An @Owned field with nothing to close has an error of its own.
      if (KotlinProperty.behind(field).isEmpty()
          && contents.isCertain()
          && contents.hasUnreachedHandles()
          && (contents.shape().ownsAnything() || !Annotations.has(field, Library.OWNED))) {
        problems.add(unreached(field));
      }
    }
    return problems;
  }

  private static Problem unreached(VariableElement field) {
    String cause =
        "The type of " + field.getSimpleName() + " mentions a handle that destruction cannot reach";
    // Releases compiled such an @Owned field in silence, so it draws no warning.
    return Annotations.has(field, Library.OWNED)
        ? Mistake.UNSEEN_HANDLE.on(
            field,
            cause
                + ": it is inside a class that is no array, Collection, Map, Optional or record, or in a type that contains itself without end."
                + " Change the type, or close that handle in a @Destructor method.")
        : Mistake.UNREACHED_HANDLE.on(
            field,
            cause
                + ". Keep handles in an array, Collection, Map or Optional,"
                + " or mark the field @Borrowed and close what it owns in a @Destructor method.");
  }
}
