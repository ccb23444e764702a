package dev.smartref.internal.tasks;

import java.util.Collection;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * One link of a chain of steps. It ends with one {@link Outcome}, and has at most one consumer.
 *
 * <p>Outcomes go forward in a {@link Propagation}, and a {@link Cancellation} goes backward. A
 * cancelled node still ends, with an empty outcome, once its work has stopped. A node is cancelled
 * only after its consumer was or has ended early, so no function ever sees such an outcome.
 */
public class Node {
  private static final AtomicReferenceFieldUpdater<Node, Object> MEETING =
      AtomicReferenceFieldUpdater.newUpdater(Node.class, Object.class, "meeting");

  /** The outcome or the consumer, whichever came first. The second to come takes it from there. */
  private volatile @Nullable Object meeting;

  private volatile boolean cancelled;

  /** Null once its outcome has come. Plain: to cancel a node that has ended is harmless. */
  private @Nullable Node earlier;

  /** The future that this is the last node of, if leak tracking follows that. */
  @Nullable Chain trackedBy;

  Node() {}

  static Node endedWith(Outcome outcome) {
    Node node = new Node();
    node.settleUnshared(outcome);
    return node;
  }

  /** Makes this new node the consumer of another. If that has ended, this goes to work now. */
  final void follow(Node node) {
    waitFor(node);
    Outcome ready = node.attach(this);
    if (ready != null) {
      Propagation.begin(this, ready);
    }
  }

  /** Lets a cancellation find the earlier node, before this is attached to it. */
  final void waitFor(Node node) {
    earlier = node;
  }

  /** Returns the outcome if it has come. If not, the consumer will receive it. */
  final @Nullable Outcome attach(Node consumer) {
    // Release: publishes the consumer. Pairs with the reads in settle.
    return meeting == null && MEETING.compareAndSet(this, null, consumer) ? null : outcome();
  }

  /** Returns the consumer if there is one. If not, the outcome waits here. */
  final @Nullable Node settle(Outcome outcome) {
    if (meeting == null) {
      if (trackedBy != null) {
        trackedBy.noteResult(outcome);
      }
      // Release: publishes the outcome. Pairs with the reads in attach.
      if (MEETING.compareAndSet(this, null, outcome)) {
        return null;
      }
    }
    return (Node) meeting;
  }

  /** For a node that nothing can have been attached to yet. */
  final void settleUnshared(Outcome outcome) {
    MEETING.lazySet(this, outcome);
  }

  /** The outcome, if it came before a consumer did. */
  final @Nullable Outcome outcome() {
    return meeting instanceof Outcome outcome ? outcome : null;
  }

  final void receiveFromEarlier(Outcome input, Propagation propagation) {
    earlier = null;
    receive(input, propagation);
  }

  final boolean isCancelled() {
    return cancelled;
  }

  final void markCancelled() {
    cancelled = true;
  }

  /** Takes the outcome of a node that this is attached to. It passes at most one outcome on. */
  void receive(Outcome input, Propagation propagation) {
    propagation.pass(this, input);
  }

  /** After {@link #markCancelled}, gives up whatever no running work needs. */
  void release(Propagation propagation) {}

  /** Adds the nodes that this one waits for. */
  void listEarlier(Collection<Node> nodes) {
    Node seen = earlier;
    if (seen != null) {
      nodes.add(seen);
    }
  }

  /** An input that this keeps while it waits, for leak reports. */
  @Nullable Outcome held() {
    return null;
  }
}
