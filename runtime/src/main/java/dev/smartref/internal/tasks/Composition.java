package dev.smartref.internal.tasks;

import dev.smartref.RefTasks;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Lends its input to a function that starts more work, and closes it when that has stopped. */
final class Composition extends Node {
  private final RefTasks.Task<@Nullable Object, Node> function;

  /** Null until the function has returned. From then on this consumes the inner node. */
  private volatile @Nullable Outcome lent;

  private volatile @Nullable Node inner;

  /** The function must accept whatever the earlier node gives. */
  @SuppressWarnings("unchecked")
  <T> Composition(RefTasks.Task<T, Node> function) {
    this.function = (RefTasks.Task<@Nullable Object, Node>) function;
  }

  @Override
  void receive(Outcome outcome, Propagation propagation) {
    Outcome input = lent;
    if (input != null) {
      end(input, outcome, propagation);
    } else if (isCancelled()) {
      propagation.pass(this, propagation.discard(outcome));
    } else if (outcome.failure() != null) {
      propagation.pass(this, outcome);
    } else {
      start(outcome, propagation);
    }
  }

  @Override
  void listEarlier(Collection<Node> nodes) {
    super.listEarlier(nodes);
    Node seen = inner;
    if (seen != null) {
      nodes.add(seen);
    }
  }

  @Override
  @Nullable Outcome held() {
    return lent;
  }

  @SuppressWarnings("NullAway") // It does not follow a nullable type argument.
  private void start(Outcome input, Propagation propagation) {
    Node started;
    try {
      started = function.run(input.value());
    } catch (Throwable failure) {
      end(input, Outcome.thrown(failure), propagation);
      return;
    }
    lent = input;
    inner = started;
    // Volatile, after the write: either this sees the cancellation, or that sees the inner node.
    if (isCancelled()) {
      Leftovers.runOrReport(Cancellation.begin(started));
    }
    Outcome ready = started.attach(this);
    if (ready != null) {
      end(input, ready, propagation);
    }
  }

  private void end(Outcome input, Outcome given, Propagation propagation) {
    lent = null;
    inner = null;
    AutoCloseable resource = input.resourceUnlessIn(given);
    boolean wanted = !isCancelled();
    Outcome result = wanted ? given : propagation.discard(given);
    Node stillUsing = result.unfinished();
    if (stillUsing != null) {
      result =
          result.withUnfinished(
              Remainder.of(stillUsing, input.unfinished(), resource, propagation));
    } else if (wanted) {
      result = result.afterClosing(resource).withUnfinished(input.unfinished());
    } else {
      propagation.close(resource);
      result = input.emptied();
    }
    propagation.pass(this, result);
  }
}
