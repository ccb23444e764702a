package dev.smartref.processor.check;

import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.ConstructionReader;
import dev.smartref.processor.read.DestructionReader;
import dev.smartref.processor.read.HeaderReader;
import dev.smartref.processor.read.Hierarchy;
import dev.smartref.processor.read.KotlinMetadata;
import dev.smartref.processor.read.Mentions;
import dev.smartref.processor.read.Nesting;
import dev.smartref.processor.read.Stems;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** Checks the declaration that bears {@code @Intrusive}. */
public final class TypeChecks {
  private TypeChecks() {}

  public static List<Problem> check(TypeElement type) {
    List<Problem> problems = new ArrayList<>(obstacles(type));
    Stems.requested(type)
        .filter(name -> !Stems.isValid(name))
        .ifPresent(
            name ->
                problems.add(
                    Mistake.INVALID_NAME.on(
                        type,
                        "The name \""
                            + name
                            + "\" cannot start a class name. Use a Java identifier with no package, or leave name out.")));
    if (DestructionReader.isConfined(type) && Hierarchy.isAbstract(type) && lacksCounted(type)) {
      problems.add(
          Mistake.CONFINED_UNUSED.on(
              type,
              "confined has no effect on "
                  + type.getSimpleName()
                  + ", because each subtype has its own setting. Set it on the concrete classes."));
    }
    return problems;
  }

  /** The mistake of any annotated type in a compact source file. */
  public static Problem inCompactFile(TypeElement type) {
    return Mistake.COMPACT_FILE.on(
        type,
        type.getSimpleName()
            + " is in a compact source file, so generated code cannot name it. Move it to a file of its own, or declare the class around it.");
  }

  /** The mistakes that leave no way to make an owned object of the type. */
  public static List<Problem> obstacles(TypeElement type) {
    return Stream.of(placeForCounts(type), visibility(type), enclosingInstance(type), bounds(type))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Problem> placeForCounts(TypeElement type) {
    String name = type.getSimpleName().toString();
    return switch (type.getKind()) {
      case RECORD ->
          Optional.of(
              Mistake.RECORD.on(
                  type,
                  name
                      + " is a record, so it has no room for counts. Use SharedRef.adopt(new "
                      + name
                      + "(...)), or a class that extends Counted."));
      case ENUM ->
          Optional.of(
              Mistake.ENUM.on(
                  type,
                  name
                      + " is an enum, so it has no room for counts. Use SharedRef.adopt(constant, deleter), or a class that extends Counted."));
      case ANNOTATION_TYPE ->
          Optional.of(
              Mistake.ANNOTATION.on(
                  type,
                  name
                      + " is an annotation, and @Intrusive does not pass through one. Put @Intrusive on the class itself."));
      default -> placeInClass(type, name);
    };
  }

  private static Optional<Problem> placeInClass(TypeElement type, String name) {
    if (Hierarchy.isSubtype(type, Library.SHARED_FROM_THIS)) {
      return Optional.of(
          Mistake.SHARED_FROM_THIS.on(
              type,
              name
                  + " extends EnableSharedFromThis, which is for classes that SharedRef owns. Remove that superclass and call "
                  + Stems.namesOf(type).ref().simpleName()
                  + ".from(this)."));
    }
    if (Hierarchy.isAbstract(type) || !lacksCounted(type)) {
      return Optional.empty();
    }
    String otherWays = ", extend Counted, or drop @Intrusive and use SharedRef.";
    if (type.getModifiers().contains(Modifier.FINAL)) {
      return Optional.of(
          Mistake.FINAL.on(
              type,
              name
                  + " is final, so no subclass can hold its counts. "
                  + (KotlinMetadata.isKotlin(type) ? "Add open" : "Remove final")
                  + otherWays));
    }
    if (type.getModifiers().contains(Modifier.SEALED)) {
      return Optional.of(
          Mistake.SEALED.on(
              type,
              name
                  + " is sealed, so no generated subclass can hold its counts. Make it abstract"
                  + otherWays));
    }
    // A private class's default constructor is private too, and one error says enough.
    if (HeaderReader.isNameable(type)
        && ConstructionReader.isReady(type)
        && ConstructionReader.callableConstructors(type).isEmpty()) {
      return Optional.of(
          Mistake.NO_CONSTRUCTOR.on(
              type,
              name
                  + " has no constructor that its package can call. Make one, and the types in its signature, at least package-private"
                  + otherWays));
    }
    return Optional.empty();
  }

  private static Optional<Problem> visibility(TypeElement type) {
    return Nesting.outwardFrom(type).stream()
        .filter(each -> each.getModifiers().contains(Modifier.PRIVATE))
        .findFirst()
        .map(
            hidden ->
                Mistake.PRIVATE.on(
                    type,
                    hidden.getSimpleName()
                        + " is private, so generated code cannot name "
                        + type.getSimpleName()
                        + ". Make "
                        + hidden.getSimpleName()
                        + " at least package-private."));
  }

  private static Optional<Problem> enclosingInstance(TypeElement type) {
    return Optional.of(type)
        .filter(Nesting::isInner)
        .map(
            inner ->
                Mistake.INNER.on(
                    inner,
                    inner.getSimpleName()
                        + " is an inner class, so make would need an enclosing instance. "
                        + (KotlinMetadata.isKotlin(inner)
                            ? "Remove inner."
                            : "Declare it static.")));
  }

  private static Optional<Problem> bounds(TypeElement type) {
    return Mentions.inBoundsOf(type).classes().stream()
        .filter(
            bound -> !bound.equals(type) && !Nesting.isVisibleIn(Nesting.packageOf(type), bound))
        .findFirst()
        .map(
            bound ->
                Mistake.HIDDEN_BOUND.on(
                    type,
                    "The handles must repeat the bounds of "
                        + type.getSimpleName()
                        + ", but its package cannot name "
                        + bound.getQualifiedName()
                        + ". Make that type visible, or loosen the bound."));
  }

  /** False while a missing superclass leaves it open. */
  private static boolean lacksCounted(TypeElement type) {
    return Hierarchy.isComplete(type) && !Hierarchy.isSubtype(type, Library.COUNTED);
  }
}
