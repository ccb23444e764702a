package dev.smartref.processor.read;

import static java.util.stream.Collectors.joining;

import dev.smartref.processor.model.GeneratedNames;
import dev.smartref.processor.model.Library;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.TypeElement;

/** Reads the stem of the generated names. */
public final class Stems {
  /** What compilers show in place of a value that they could not work out. */
  private static final String UNKNOWN = "<error>";

  private Stems() {}

  /** The names for a type. An invalid {@code name} counts as none; the checks report it. */
  public static GeneratedNames namesOf(TypeElement type) {
    String stem = requested(type).filter(Stems::isValid).orElseGet(() -> flatName(type));
    return new GeneratedNames(Nesting.packageOf(type), stem);
  }

  /** The {@code name} in the type's annotation, if it has one. */
  public static Optional<String> requested(TypeElement type) {
    return written(type)
        .filter(Stems::isString)
        .map(value -> (String) value.getValue())
        .filter(name -> !name.isEmpty());
  }

  /** False while {@code name} is a constant of a class that does not exist. */
  public static boolean isKnown(TypeElement type) {
    return written(type)
        .map(value -> isString(value) && !value.getValue().equals(UNKNOWN))
        .orElse(true);
  }

  /** The compiler drops ignorable characters from a name, and the runtime would not. */
  public static boolean isValid(String stem) {
    return SourceVersion.isIdentifier(stem)
        && stem.codePoints().noneMatch(Character::isIdentifierIgnorable);
  }

  private static Optional<AnnotationValue> written(TypeElement type) {
    return Annotations.value(type, Library.INTRUSIVE, "name");
  }

  /** javac prints an unknown value without quotes, which tells it from a string with that text. */
  private static boolean isString(AnnotationValue value) {
    return value.getValue() instanceof String && !value.toString().equals(UNKNOWN);
  }

  private static String flatName(TypeElement type) {
    List<TypeElement> types = Nesting.outwardFrom(type);
    Collections.reverse(types);
    return types.stream().map(TypeElement::getSimpleName).collect(joining("_"));
  }
}
