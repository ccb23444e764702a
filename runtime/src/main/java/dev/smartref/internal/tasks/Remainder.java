package dev.smartref.internal.tasks;

import org.jspecify.annotations.Nullable;

/** Waits for work that an early outcome has left running, and then closes what that was lent. */
final class Remainder extends Node {
  private final @Nullable AutoCloseable lent;

  /** Work to wait for next. */
  private @Nullable Node more;

  private Remainder(@Nullable Node more, @Nullable AutoCloseable lent) {
    this.more = more;
    this.lent = lent;
  }

  /** Ends when both have. It is null if they already have. */
  static @Nullable Node of(
      Node work, @Nullable Node more, @Nullable AutoCloseable lent, Propagation propagation) {
    Remainder remainder = new Remainder(more, lent);
    return remainder.hasAllStopped(work, propagation) ? null : remainder;
  }

  static @Nullable Node ofBoth(@Nullable Node one, @Nullable Node other, Propagation propagation) {
    if (one == null || other == null) {
      return one == null ? other : one;
    }
    return of(one, other, null, propagation);
  }

  @Override
  void receive(Outcome stopped, Propagation propagation) {
    if (hasAllStopped(nextAfter(stopped), propagation)) {
      propagation.pass(this, Outcome.plain(null));
    }
  }

  /** If so, it closes the resource. If not, this is attached to the work that goes on. */
  private boolean hasAllStopped(@Nullable Node first, Propagation propagation) {
    for (Node work = first; work != null; ) {
      Outcome stopped = work.attach(this);
      if (stopped == null) {
        return false;
      }
      work = nextAfter(stopped);
    }
    propagation.close(lent);
    return true;
  }

  private @Nullable Node nextAfter(Outcome stopped) {
    Node next = stopped.unfinished();
    if (next == null) {
      next = more;
      more = null;
    }
    return next;
  }
}
