package dev.smartref.processor.checker.rules;

import com.sun.source.tree.ClassTree;
import dev.smartref.processor.checker.source.Outline;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.summary.Summaries;
import dev.smartref.processor.checker.summary.ThrowingCalls;
import java.util.Set;
import javax.lang.model.element.Element;

/**
 * What the checks of all bodies in one top-level class share.
 *
 * @param closingMethods each {@code close()}, each destructor, and what they call
 */
public record Context(
    Source source,
    ClassTree top,
    Summaries summaries,
    ThrowingCalls failures,
    FieldFacts fields,
    Set<Element> closingMethods) {
  public Outline outline() {
    return source.outlineOf(top);
  }
}
