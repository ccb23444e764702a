package dev.smartref.internal.tasks;

import static java.util.Objects.requireNonNull;

import dev.smartref.internal.containers.Closing;
import dev.smartref.internal.destruction.Destruction;
import dev.smartref.internal.handles.Resources;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Carries an outcome from node to node on one thread, in a loop and so in bounded stack. It never
 * runs on the {@link TimeoutThread}.
 */
final class Propagation {
  /** Null unless this is part of a cancellation, whose caller gets the failures of closes. */
  private final @Nullable Destruction destruction;

  /** Null unless this runs in the callback of a stage. The JDK completes it after the callback. */
  final @Nullable CompletableFuture<?> callback;

  private @Nullable Node ended;
  private @Nullable Outcome outcome;

  Propagation(@Nullable Destruction destruction, @Nullable CompletableFuture<?> callback) {
    this.destruction = destruction;
    this.callback = callback;
  }

  /** Ends a node, and runs all that follows from that. */
  static void settle(Node node, Outcome outcome, @Nullable CompletableFuture<?> callback) {
    if (TimeoutThread.isCurrent()) {
      TimeoutThread.runElsewhere(() -> settle(node, outcome, null));
      return;
    }
    Propagation propagation = new Propagation(null, callback);
    propagation.pass(node, outcome);
    propagation.finish();
  }

  /** Gives its input to a node that has no consumer yet. */
  @SuppressWarnings("ReferenceEquality")
  static void begin(Node node, Outcome input) {
    if (TimeoutThread.isCurrent()) {
      beginElsewhere(node, input);
      return;
    }
    Propagation propagation = new Propagation(null, null);
    node.receiveFromEarlier(input, propagation);
    if (propagation.ended == node) {
      node.settleUnshared(requireNonNull(propagation.outcome));
    } else {
      propagation.finish();
    }
  }

  /** Ends a node, once the current one has returned. */
  void pass(Node node, Outcome result) {
    ended = node;
    outcome = result;
  }

  void finish() {
    for (Node node; (node = ended) != null; ) {
      Outcome result = requireNonNull(outcome);
      ended = null;
      Node consumer = node.settle(result);
      if (consumer != null) {
        consumer.receiveFromEarlier(result, this);
      }
    }
  }

  /** Disposes of an outcome that nobody wants, and returns it emptied. */
  Outcome discard(Outcome unwanted) {
    close(unwanted.resource());
    // A cancellation only meets failures that came in time. Its caller has chosen not to look.
    if (unwanted.mustBeSeen() && destruction == null) {
      Leftovers.report(requireNonNull(unwanted.failure()));
    }
    return unwanted.emptied();
  }

  /** Closes a resource whose failure no future can report. */
  void close(@Nullable AutoCloseable resource) {
    if (resource != null && destruction != null) {
      destruction.then(Resources.CLOSE, resource);
      return;
    }
    try {
      Closing.one(resource);
    } catch (RuntimeException | Error failure) {
      Leftovers.report(failure);
    }
  }

  private static void beginElsewhere(Node node, Outcome input) {
    TimeoutThread.runElsewhere(
        () -> {
          Propagation propagation = new Propagation(null, null);
          node.receiveFromEarlier(input, propagation);
          propagation.finish();
        });
  }
}
