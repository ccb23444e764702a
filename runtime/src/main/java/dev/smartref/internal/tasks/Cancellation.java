package dev.smartref.internal.tasks;

import dev.smartref.internal.destruction.Destruction;
import dev.smartref.internal.destruction.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Stops a node and all that it waits for. {@link #begin} keeps their functions from starting, and
 * runs no user's code. {@link #run()} then closes what they hold, as one destruction.
 *
 * <p>It has no lambda and no initializer, which a close must not be the first to run.
 */
final class Cancellation implements Runnable, Step {
  private final List<Node> marked = new ArrayList<>();

  private Cancellation() {}

  static Cancellation begin(Node last) {
    Cancellation cancellation = new Cancellation();
    Deque<Node> unvisited = new ArrayDeque<>(2);
    for (Node node = last; node != null; node = unvisited.poll()) {
      // Another cancellation has the rest, so a chain of many timeouts takes linear time.
      if (!node.isCancelled()) {
        node.markCancelled();
        cancellation.marked.add(node);
        node.listEarlier(unvisited);
      }
    }
    return cancellation;
  }

  /** Cancels a node that has no consumer, and closes its result, now or when that comes. */
  static void close(Node node) {
    TimeoutThread.avoid(begin(new Discarder(node)));
  }

  /** Throws the first failure of a close, with the rest suppressed. */
  @Override
  public void run() {
    Destruction.run(this, marked);
  }

  @Override
  public void run(Object subject, Destruction destruction) {
    Propagation propagation = new Propagation(destruction, null);
    for (Node node : marked) {
      node.release(propagation);
      propagation.finish();
    }
  }

  /** The consumer of a closed future's last node. */
  private static final class Discarder extends Node {
    private final Node last;

    Discarder(Node last) {
      this.last = last;
      waitFor(last);
    }

    @Override
    void release(Propagation propagation) {
      Outcome ready = last.attach(this);
      if (ready != null) {
        receive(ready, propagation);
      }
    }

    @Override
    void receive(Outcome input, Propagation propagation) {
      propagation.discard(input);
    }
  }
}
