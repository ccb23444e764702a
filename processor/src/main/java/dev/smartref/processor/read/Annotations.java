package dev.smartref.processor.read;

import com.palantir.javapoet.ClassName;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Finds annotations by name, so that none of their classes has to be on the processor path. */
public final class Annotations {
  private Annotations() {}

  public static boolean has(Element element, ClassName annotation) {
    return find(element, annotation).isPresent();
  }

  public static Optional<AnnotationMirror> find(Element element, ClassName annotation) {
    for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
      if (typeOf(mirror).getQualifiedName().contentEquals(annotation.canonicalName())) {
        return Optional.of(mirror);
      }
    }
    return Optional.empty();
  }

  /** The value written for a member of an annotation; empty if it is left at its default. */
  public static Optional<AnnotationValue> value(
      Element element, ClassName annotation, String member) {
    return find(element, annotation).stream()
        .flatMap(mirror -> mirror.getElementValues().entrySet().stream())
        .filter(entry -> entry.getKey().getSimpleName().contentEquals(member))
        .<AnnotationValue>map(Map.Entry::getValue)
        .findFirst();
  }

  /** The names in the element's own {@code @SuppressWarnings}. */
  public static List<String> suppressedAt(Element element) {
    return value(element, ClassName.get(SuppressWarnings.class), "value").stream()
        .flatMap(value -> value.getValue() instanceof List<?> all ? all.stream() : Stream.of(value))
        .map(each -> String.valueOf(((AnnotationValue) each).getValue()))
        .toList();
  }

  /** The methods that a type declares with the given marker. */
  public static List<ExecutableElement> methodsWith(TypeElement type, ClassName marker) {
    return ElementFilter.methodsIn(type.getEnclosedElements()).stream()
        .filter(method -> has(method, marker))
        .toList();
  }

  public static TypeElement typeOf(AnnotationMirror mirror) {
    return (TypeElement) mirror.getAnnotationType().asElement();
  }
}
