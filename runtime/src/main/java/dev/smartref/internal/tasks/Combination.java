package dev.smartref.internal.tasks;

import dev.smartref.RefFuture;
import dev.smartref.internal.handles.Refs;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Lends two inputs to a function. The first failure ends it early, and cancels the other side. */
final class Combination extends Node {
  private final RefFuture.Combiner<@Nullable Object, @Nullable Object, ?> function;
  private final Side left = new Side();
  private final Side right = new Side();

  /** Ends when the second input has come, if this node had ended before. */
  private final Node late = new Node();

  // Guarded by this node's lock, under which no user's code runs.
  private @Nullable Outcome waiting;
  private boolean endedEarly;

  /** The function must accept whatever the two earlier nodes give. */
  @SuppressWarnings("unchecked")
  private Combination(RefFuture.Combiner<?, ?, ?> function) {
    this.function = (RefFuture.Combiner<@Nullable Object, @Nullable Object, ?>) function;
  }

  static Node of(Node first, Node second, RefFuture.Combiner<?, ?, ?> function) {
    Combination combination = new Combination(function);
    Outcome ready = first.outcome();
    if (ready != null && second.outcome() != null) {
      // Neither is late, so the future shows both failures.
      combination.keep(ready);
    } else {
      // Before the first can fail, which must find the second to cancel it.
      combination.right.waitFor(second);
      combination.left.follow(first);
    }
    combination.right.follow(second);
    return combination;
  }

  @Override
  void listEarlier(Collection<Node> nodes) {
    nodes.add(left);
    nodes.add(right);
  }

  @Override
  synchronized @Nullable Outcome held() {
    return waiting;
  }

  @Override
  void release(Propagation propagation) {
    Outcome input;
    synchronized (this) {
      input = waiting;
      waiting = null;
      endedEarly |= input != null;
    }
    if (input != null) {
      endEarly(propagation.discard(input), propagation);
    }
  }

  private synchronized void keep(Outcome input) {
    waiting = input;
  }

  @SuppressWarnings("ReferenceEquality")
  private void arrive(Side side, Outcome input, Propagation propagation) {
    Outcome before;
    boolean tooLate;
    synchronized (this) {
      before = waiting;
      tooLate = endedEarly;
      boolean first = before == null && !tooLate;
      if (first && input.failure() == null && !isCancelled()) {
        waiting = input;
        return;
      }
      waiting = null;
      endedEarly |= first;
    }
    if (tooLate) {
      propagation.pass(late, propagation.discard(input));
    } else if (before != null) {
      end(side == left ? input : before, side == left ? before : input, propagation);
    } else if (isCancelled()) {
      endEarly(propagation.discard(input), propagation);
    } else {
      Refs.closeAfter(input.cause(), Cancellation.begin(side == left ? right : left));
      endEarly(input, propagation);
    }
  }

  private void endEarly(Outcome result, Propagation propagation) {
    Node unfinished = Remainder.ofBoth(result.unfinished(), late, propagation);
    propagation.pass(this, result.withUnfinished(unfinished));
  }

  private void end(Outcome first, Outcome second, Propagation propagation) {
    Outcome result;
    if (isCancelled()) {
      propagation.discard(second);
      result = propagation.discard(first);
    } else {
      Outcome made = combine(first, second);
      result =
          made.afterClosing(second.resourceUnlessIn(made))
              .afterClosing(first.resourceUnlessIn(made));
    }
    Node unfinished = Remainder.ofBoth(first.unfinished(), second.unfinished(), propagation);
    propagation.pass(this, result.withUnfinished(unfinished));
  }

  @SuppressWarnings("NullAway") // It does not follow a nullable type argument.
  private Outcome combine(Outcome first, Outcome second) {
    if (first.failure() != null && second.failure() != null) {
      Refs.suppress(first.cause(), second.cause());
    }
    if (first.failure() != null || second.failure() != null) {
      return first.failure() == null ? second : first;
    }
    try {
      return Meaning.RESOURCE.of(function.combine(first.value(), second.value()));
    } catch (Throwable failure) {
      return Outcome.thrown(failure);
    }
  }

  private final class Side extends Node {
    @Override
    void receive(Outcome input, Propagation propagation) {
      arrive(this, input, propagation);
    }
  }
}
