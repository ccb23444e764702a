package dev.smartref.processor.check;

import dev.smartref.processor.read.Annotations;
import javax.annotation.processing.Messager;
import javax.lang.model.element.Element;
import javax.tools.Diagnostic;

/** One mistake, on the element that has to change. */
public record Problem(Mistake mistake, Element element, String text) {
  /**
   * Reports the problem, unless it is a warning or note whose tag {@code @SuppressWarnings} names.
   */
  public void reportTo(Messager messager) {
    if (mistake.kind() == Diagnostic.Kind.ERROR || !isSuppressedAt(element)) {
      messager.printMessage(mistake.kind(), "[" + mistake.tag() + "] " + text, element);
    }
  }

  boolean isSuppressedAt(Element start) {
    for (Element each = start; each != null; each = each.getEnclosingElement()) {
      if (Annotations.suppressedAt(each).contains(mistake.tag())) {
        return true;
      }
    }
    return false;
  }
}
