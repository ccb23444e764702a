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
      if (!Annotations.has(field, Library.OWNED)
          && KotlinProperty.behind(field).isEmpty()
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
    return problems;
  }
}
