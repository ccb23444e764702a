package dev.smartref.processor.checker.rules;

import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.FlowNode;
import dev.smartref.processor.checker.flow.Invocation;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.source.Outline;
import dev.smartref.processor.checker.summary.Effect;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * The guess that a later wait is one for a launched function. It counts also on a path that skips
 * it: a loop over the futures cannot be told from one that runs no round.
 */
final class Waits extends Rule {
  /** A wait for one of these is a wait for whatever was launched. */
  private static final Set<String> TASKS =
      Set.of(
          "java.util.concurrent.Future",
          "java.util.concurrent.Executor",
          "java.util.concurrent.CompletionService",
          "dev.smartref.RefFuture",
          "org.reactivestreams.Publisher",
          "java.lang.Thread");

  /** A method that is given one of these may wait for it. */
  private static final Set<String> AWAITABLE =
      Set.of(
          "java.util.concurrent.Future",
          "java.util.concurrent.ExecutorService",
          "java.util.concurrent.CountDownLatch",
          "java.lang.Thread");

  private final Set<Integer> chosen = new HashSet<>();

  Waits(Check check) {
    super(check);
  }

  /** {@code Integer.MAX_VALUE} if no later step waits. */
  int after(int index, Invocation launch, @Nullable Tree function) {
    List<FlowNode> nodes = check.graph.nodes();
    for (FlowNode node : nodes.subList(index + 1, nodes.size())) {
      check.budget.spend(1);
      if (awaitedBy(node.op).stream().anyMatch(each -> concerns(each, launch, function))) {
        chosen.add(node.index());
        return node.index();
      }
    }
    return Integer.MAX_VALUE;
  }

  boolean isChosen(int index) {
    return !chosen.isEmpty() && chosen.contains(index);
  }

  private List<Var> awaitedBy(Op op) {
    List<Var> awaited = new ArrayList<>();
    if (op instanceof Op.Capture capture) {
      capture.captured().values().stream()
          .filter(each -> isAwaitable(each.type))
          .forEach(awaited::add);
      awaited.removeIf(
          each ->
              !capture.summary().hasAnywhere(Effect.AWAIT)
                  && capture.at() instanceof MemberReferenceTree);
      awaited.removeIf(
          each -> source.supertypes.isA(each.type, "java.util.concurrent.CountDownLatch"));
    } else if (op instanceof Invocation call) {
      boolean isOwnWait = call.delegate() != null && call.summary().hasAnywhere(Effect.AWAIT);
      if (call.receiver() != null
          && (call.onReceiver(Effect.AWAIT)
              || (call.is(Invocation.Trait.ENDS_TRY) && isAwaitable(call.receiver().type)))) {
        awaited.add(call.receiver());
      }
      if (!call.summary().hasAnywhere(Effect.LAUNCH) && !call.summary().hasAnywhere(Effect.KEEP)) {
        call.arguments().stream()
            .map(Invocation.Argument::value)
            .filter(each -> each != null && (isOwnWait || isAwaitable(each.type)))
            .forEach(awaited::add);
      }
    }
    return awaited;
  }

  /**
   * A latch or a queue concerns the function only if that knows of it. So does a caller's future.
   */
  private boolean concerns(Var awaited, Invocation launch, @Nullable Tree function) {
    VariableElement variable = awaited.element;
    if (firstEdition || variable == null || function == null || awaited.equals(launch.receiver())) {
      return true;
    }
    boolean isTask =
        source.supertypes.isAny(awaited.type, TASKS)
            || source.kinds.contentIsAny(awaited.type, TASKS);
    boolean isOlder = awaited.role == Var.Role.PARAMETER && source.kinds.isFuture(awaited.type);
    if (isTask && !isOlder) {
      return true;
    }
    Outline outline = check.context.outline();
    // A field, or a variable that the method passes around, may have reached the function unseen.
    return outline.mentionsOf(variable).stream()
        .anyMatch(
            mention ->
                outline.isInside(mention, function)
                    || (variable.getKind().isField()
                        ? !outline.isInside(mention, check.body.tree())
                        : outline.callOn(mention) == null
                            || outline.treesAround(mention).stream()
                                .anyMatch(LambdaExpressionTree.class::isInstance)));
  }

  private boolean isAwaitable(@Nullable TypeMirror type) {
    return source.supertypes.isAny(type, AWAITABLE) || source.kinds.contentIsAny(type, AWAITABLE);
  }
}
