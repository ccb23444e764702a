package dev.smartref.processor.checker.flow;

import dev.smartref.processor.checker.source.Source;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.VariableElement;

/**
 * The control flow of one body.
 *
 * @param nodes in the order of the source, so the entry is the first
 * @param inputs the parameters, fields and captured variables
 * @param result holds what is returned while each {@code finally} runs
 * @param assignments how often the body assigns each field of this object, of any type
 * @param flags the fact of each variable whose value a path can remember
 */
public record Graph(
    List<FlowNode> nodes,
    List<Var> inputs,
    Var result,
    Map<VariableElement, Integer> assignments,
    Map<Object, Var> flags) {
  public static Graph of(Body body, Source source, Neighbours neighbours, Budget budget) {
    return new Walk(body, source, neighbours, budget).run();
  }
}
