package dev.smartref.processor.check;

import com.palantir.javapoet.ClassName;
import dev.smartref.processor.read.Annotations;
import java.util.List;
import java.util.Optional;
import javax.annotation.processing.Messager;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.tools.Diagnostic;

/** One mistake, on the element that has to change. */
public record Problem(Mistake mistake, Element element, String text) {
  /** Reports the problem, unless it is a warning whose tag {@code @SuppressWarnings} names. */
  public void reportTo(Messager messager) {
    if (mistake.kind() == Diagnostic.Kind.ERROR || !isSuppressedAt(element)) {
      messager.printMessage(mistake.kind(), "[" + mistake.tag() + "] " + text, element);
    }
  }

  boolean isSuppressedAt(Element start) {
    for (Element each = start; each != null; each = each.getEnclosingElement()) {
      Optional<AnnotationValue> tags =
          Annotations.value(each, ClassName.get(SuppressWarnings.class), "value");
      if (tags.filter(this::namesTag).isPresent()) {
        return true;
      }
    }
    return false;
  }

  private boolean namesTag(AnnotationValue value) {
    return value.getValue() instanceof List<?> values
        ? values.stream().anyMatch(each -> namesTag((AnnotationValue) each))
        : mistake.tag().equals(value.getValue());
  }
}
