package dev.smartref.processor.checker.flow;

import dev.smartref.processor.checker.source.Source;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import javax.lang.model.element.VariableElement;

/**
 * The control flow of one body.
 *
 * @param inputs the parameters, fields and captured variables
 * @param result holds what is returned while each {@code finally} runs
 * @param assignments how often the body assigns each field of this object, of any type
 * @param awaits the indices of the steps that wait for other threads
 */
public record Graph(
    Node entry,
    List<Var> inputs,
    Var result,
    Map<VariableElement, Integer> assignments,
    NavigableSet<Integer> awaits) {
  /** Walks a body. With {@code strict}, any call may throw. */
  public static Graph of(Body body, Source source, Neighbours neighbours, boolean strict) {
    return new Walk(body, source, neighbours, strict).run();
  }
}
