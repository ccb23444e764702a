package dev.smartref.processor.check;

import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import dev.smartref.processor.read.ConstructionReader;
import dev.smartref.processor.read.DestructionReader;
import dev.smartref.processor.read.FieldContents;
import dev.smartref.processor.read.Hierarchy;
import dev.smartref.processor.read.KotlinMetadata;
import dev.smartref.processor.read.KotlinProperty;
import dev.smartref.processor.read.KotlinTypes;
import dev.smartref.processor.read.Mentions;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Finds what cannot work in one annotated class, because of how kapt shows Kotlin as Java. */
public final class KotlinChecks {
  private final Types types;
  private final KotlinTypes kotlinTypes;
  private final TypeElement type;
  private final List<Problem> problems = new ArrayList<>();

  private KotlinChecks(Elements elements, Types types, TypeElement type) {
    this.types = types;
    this.kotlinTypes = new KotlinTypes(elements, types);
    this.type = type;
  }

  public static List<Problem> check(Elements elements, Types types, TypeElement type) {
    KotlinChecks checks = new KotlinChecks(elements, types, type);
    if (KotlinMetadata.isKotlin(type)) {
      checks.checkSignatures();
      checks.checkNames();
      DestructionReader.candidateFields(type).forEach(checks::checkField);
    }
    Hierarchy.superclasses(type).stream()
        .takeWhile(base -> !Annotations.has(base, Library.INTRUSIVE))
        .filter(KotlinMetadata::isKotlin)
        .forEach(
            base ->
                DestructionReader.candidateFields(base)
                    .forEach(field -> checks.checkInherited(base, field)));
    return checks.problems;
  }

  private void checkSignatures() {
    if (Mentions.inBoundsOf(type).includeKaptUnknown()) {
      problems.add(
          Mistake.UNKNOWN_TYPE.on(
              type,
              "A bound of "
                  + type.getSimpleName()
                  + " is a generated type, which kapt does not show there, even with correctErrorTypes. Write Ref<Xxx> or Weak<Xxx> in the bound."));
      return;
    }
    for (ExecutableElement constructor : ConstructionReader.callableConstructors(type)) {
      Mentions mentions = Mentions.inSignatureOf(constructor);
      if (mentions.includeKaptUnknown()) {
        problems.add(
            Mistake.UNKNOWN_TYPE.on(
                constructor,
                "A constructor of "
                    + type.getSimpleName()
                    + " takes a generated type that kapt does not show, so make cannot be written. Turn on kapt's correctErrorTypes, or take a handle as Ref<Xxx>."));
      } else if (!mentions.allExist()) {
        problems.add(
            Mistake.NO_MAKE.on(
                constructor,
                "make of "
                    + type.getSimpleName()
                    + " will throw, because kapt does not resolve a type in this constructor. correctErrorTypes can do that to a Kotlin type around a generated one. Write the handle in it as Ref<Xxx>."));
      }
    }
  }

  /** A stub leaves out each field whose name Java cannot write. */
  private void checkNames() {
    List<String> shown =
        ElementFilter.fieldsIn(type.getEnclosedElements()).stream()
            .map(field -> field.getSimpleName().toString())
            .toList();
    for (KotlinProperty property : KotlinMetadata.storedProperties(type)) {
      if (!shown.contains(property.field())
          && kotlinTypes.contentsOf(property.type()).hasHandles()) {
        problems.add(
            Mistake.UNSEEN_HANDLE.on(
                type,
                neverClosed(type, property)
                    + "kapt leaves out a field whose name Java cannot write. Rename the property."));
      }
    }
  }

  private void checkField(VariableElement field) {
    KotlinProperty property = KotlinProperty.behind(field).orElse(null);
    if (property == null) {
      return;
    }
    if (!property.isReadable() && kotlinTypes.contentsOf(property.type()).hasHandles()) {
      problems.add(
          Mistake.UNSEEN_HANDLE.on(
              field,
              neverClosed(type, property)
                  + "destruction looks into no delegate but lazy. Use a plain property, or mark it @delegate:Borrowed and close it in a @Destructor method."));
    } else if (kotlinTypes.contentsOf(property.type()).hasUnreachedHandles()) {
      problems.add(
          Mistake.UNSEEN_HANDLE.on(
              field,
              neverClosed(type, property)
                  + "destruction looks only into an array, Collection, Map, Optional or Lazy. Use one of those, or mark it @Borrowed and close what it owns in a @Destructor method."));
    }
  }

  /** {@link InheritanceChecks} has the fields whose handles the stub shows. */
  private void checkInherited(TypeElement base, VariableElement field) {
    KotlinProperty.behind(field)
        .filter(property -> kotlinTypes.contentsOf(property.type()).hasHandles())
        .filter(property -> !FieldContents.of(types, field.asType(), false).hasHandles())
        .ifPresent(
            property ->
                problems.add(
                    Mistake.UNSEEN_HANDLE.on(
                        type,
                        neverClosed(base, property)
                            + base.getSimpleName()
                            + " is not @Intrusive. Annotate it, or mark the property @Borrowed.")));
  }

  private static String neverClosed(TypeElement owner, KotlinProperty property) {
    return "A handle in "
        + owner.getSimpleName()
        + "."
        + property.name()
        + " is never closed, because ";
  }
}
