package dev.smartref.internal.tasks;

import static java.util.Objects.requireNonNull;

import dev.smartref.RefFuture;
import dev.smartref.internal.containers.Container;
import dev.smartref.internal.handles.Refs;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * Owns the last node of a chain, until one step, one {@code await} or one close takes it. A {@link
 * RefFuture} extends this.
 */
public abstract class Chain extends Container {
  private static final AtomicReferenceFieldUpdater<Chain, Node> LAST =
      AtomicReferenceFieldUpdater.newUpdater(Chain.class, Node.class, "last");

  /** Null once consumed, and a {@link Waiter} during {@code await}. */
  private volatile @Nullable Node last;

  /** Begins a chain. */
  protected Chain(Node first) {
    super(RefFuture.class);
    keep(first);
  }

  /** Goes on from a consumed future, with the node that follows its own. */
  protected Chain(Chain consumed, Node next) {
    super(consumed);
    keep(next);
  }

  /** The last node, for a step that another {@code Chain} goes on from. */
  protected final Node consume() {
    Node seen = last;
    if (seen == null || seen instanceof Waiter || !LAST.compareAndSet(this, seen, null)) {
      throw consumed();
    }
    return seen;
  }

  /** The last node, for a step that no {@code Chain} goes on from. */
  protected final Node consumeForGood() {
    Node node = consume();
    noteClosed();
    return node;
  }

  protected final void closeChain() {
    Node taken = LAST.getAndSet(this, null);
    if (taken != null) {
      noteClosed();
      Cancellation.close(taken);
    }
  }

  /** Gives the result away. It waits for ever if the limit is null. */
  protected final AutoCloseable awaitResult(@Nullable Duration limit)
      throws InterruptedException, ExecutionException, TimeoutException {
    Node seen = last;
    Outcome outcome = seen == null ? null : seen.outcome();
    if (outcome == null) {
      outcome = waitForOutcome(limit);
    } else {
      consumeForGood();
    }
    if (outcome.failure() != null) {
      throw new ExecutionException(outcome.cause());
    }
    AutoCloseable result = requireNonNull(outcome.resource());
    noteRemoved(result);
    return result;
  }

  protected final String describe() {
    Node seen = last;
    if (seen == null) {
      return "empty";
    }
    Outcome outcome = seen.outcome();
    if (outcome == null) {
      return "pending";
    }
    return outcome.failure() == null ? "ready" : "failed";
  }

  @Override
  protected final boolean isClosed() {
    return last == null;
  }

  @Override
  protected final List<AutoCloseable> resources() {
    List<AutoCloseable> resources = new ArrayList<>();
    Deque<Node> unvisited = new ArrayDeque<>(2);
    for (Node node = last; node != null; node = unvisited.poll()) {
      Outcome kept = node.outcome();
      if (kept == null) {
        kept = node.held();
        node.listEarlier(unvisited);
      }
      if (kept != null && kept.resource() != null) {
        resources.add(kept.resource());
      }
    }
    return resources;
  }

  final void noteResult(Outcome outcome) {
    if (outcome.resource() != null) {
      noteAdded(outcome.resource());
    }
  }

  private void keep(Node node) {
    // Release, as for a final field.
    LAST.lazySet(this, node);
    if (isTracked()) {
      startTracking();
      node.trackedBy = this;
      Outcome ready = node.outcome();
      if (ready != null) {
        noteResult(ready);
      }
    }
  }

  /** Whoever takes the waiter out of this future has the result: this thread, or a close. */
  private Outcome waitForOutcome(@Nullable Duration limit)
      throws InterruptedException, ExecutionException, TimeoutException {
    Node seen = last;
    if (seen == null || seen instanceof Waiter) {
      throw consumed();
    }
    Waiter waiter = new Waiter(seen);
    if (!LAST.compareAndSet(this, seen, waiter)) {
      throw consumed();
    }
    Outcome outcome;
    try {
      outcome = waiter.await(limit);
    } catch (InterruptedException | TimeoutException | RuntimeException | Error gaveUp) {
      Refs.closeAfter(gaveUp, this::closeChain);
      throw gaveUp;
    }
    if (outcome == null || !LAST.compareAndSet(this, waiter, null)) {
      throw new CancellationException("This RefFuture was closed while await waited for it.");
    }
    noteClosed();
    return outcome;
  }

  private static IllegalStateException consumed() {
    return new IllegalStateException(
        "This RefFuture is empty: it was closed, or a step, move() or await() has consumed it. Each"
            + " step returns a new future, so go on with that one.");
  }
}
