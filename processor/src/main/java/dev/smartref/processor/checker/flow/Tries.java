package dev.smartref.processor.checker.flow;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import dev.smartref.processor.checker.summary.ThrowingCalls;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Walks {@code try} and {@code throw}, and adds the paths on which a call fails. */
final class Tries {
  private final Walk walk;
  private final ThrowingCalls failures;

  /** What each catch parameter may hold, so that a rethrow throws no more than that. */
  private final Map<Element, Set<Element>> caughtBy = new HashMap<>();

  /** The statements whose {@code catch} clauses guard the code that is being walked. */
  private final Deque<TryTree> guards = new ArrayDeque<>();

  Tries(Walk walk) {
    this.walk = walk;
    this.failures = walk.neighbours.failures();
  }

  void walk(TryTree tree) {
    BlockTree last = tree.getFinallyBlock();
    if (last == null) {
      walkCatches(tree);
    } else {
      walk.exits.withCleanup(() -> walkCatches(tree), isFailing -> walk.statements.walk(last));
    }
  }

  void walk(ThrowTree tree) {
    ExpressionTree exception = tree.getExpression();
    walk.expressions.value(exception);
    Set<Element> rethrown = caughtBy.getOrDefault(walk.source.variableOf(exception), Set.of());
    for (Element type :
        rethrown.isEmpty() ? ThrowingCalls.classesOf(walk.source.typeOf(exception)) : rethrown) {
      walk.exits.mayThrow(new Op.Throw(tree, null, null, type, null));
    }
    walk.code.end(new Op.Halt());
  }

  void mayFail(Invocation call, @Nullable TypeMirror instantiated) {
    ExecutableElement method = Objects.requireNonNull(call.method());
    Set<Element> thrown =
        failures.ofCall(
            call.at(), method, instantiated, call.summary(), call.is(Invocation.Trait.ENDS_TRY));
    thrown.forEach(
        type -> walk.exits.mayThrow(new Op.Throw(call.at(), call.name(), call, type, null)));
    if (!guards.isEmpty()) {
      List<Var> suspects =
          failures.suspectsOf(guards, method, call.summary(), thrown).stream()
              .map(walk.variables::of)
              .toList();
      if (!suspects.isEmpty()) {
        walk.exits.mayThrow(
            new Op.Throw(call.at(), call.name(), call, failures.unchecked(), suspects));
      }
    }
  }

  /** For code that has no {@code throws} clause, and counts as throwing under {@code strict}. */
  void mayFailAnyhow(Tree at, String name) {
    failures
        .ofAnyCode(at)
        .forEach(type -> walk.exits.mayThrow(new Op.Throw(at, name, null, type, null)));
  }

  private void walkCatches(TryTree tree) {
    List<Exits.Handler> handlers = new ArrayList<>();
    List<FlowNode> fallbacks = new ArrayList<>();
    for (CatchTree clause : tree.getCatches()) {
      handlers.add(
          new Exits.Handler(failures.caughtBy(clause), Code.label(), new LinkedHashSet<>()));
      FlowNode fallback = new FlowNode(new Op.Forget());
      walk.code.branch(fallback);
      fallbacks.add(fallback);
    }
    guards.push(tree);
    walk.exits.withHandlers(handlers, () -> walkResources(tree, 0));
    guards.pop();
    FlowNode end = Code.label();
    for (int index = 0; index < handlers.size(); index++) {
      walk.code.jump(end);
      walkCatch(tree.getCatches().get(index), handlers.get(index), fallbacks.get(index));
    }
    walk.code.place(end);
  }

  /**
   * A clause that no followed path reaches is still checked, knowing nothing of what came before.
   */
  private void walkCatch(CatchTree clause, Exits.Handler handler, FlowNode fallback) {
    walk.code.place(fallback);
    if (!handler.label().predecessors.isEmpty()) {
      walk.code.end(new Op.Halt());
    }
    walk.code.place(handler.label());
    if (walk.source.elementOf(clause.getParameter()) instanceof VariableElement parameter) {
      walk.variables.declare(parameter, Var.Role.LOCAL);
      caughtBy.put(parameter, handler.arriving());
    }
    walk.statements.walk(clause.getBlock());
  }

  private void walkResources(TryTree tree, int index) {
    if (index == tree.getResources().size()) {
      walk.statements.walk(tree.getBlock());
      return;
    }
    Tree resource = tree.getResources().get(index);
    Var value =
        resource instanceof VariableTree declaration
            ? walk.statements.declare(declaration)
            : walk.expressions.value((ExpressionTree) resource);
    walk.exits.withCleanup(
        () -> walkResources(tree, index + 1),
        isFailing -> walk.calls.close(resource, value, isFailing));
  }
}
