package dev.smartref.internal.tasks;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Wakes a thread when its input comes, and passes that on too, for a close that comes first. */
final class Waiter extends Node {
  /** A future, so that a {@code ForkJoinPool} knows when its worker waits. */
  private final CompletableFuture<@Nullable Outcome> woken = new CompletableFuture<>();

  private final Node last;

  Waiter(Node last) {
    this.last = last;
    waitFor(last);
  }

  /** Returns the input, or null if this was cancelled. */
  @Nullable Outcome await(@Nullable Duration limit)
      throws InterruptedException, ExecutionException, TimeoutException {
    // Not follow: another thread can close the future by now, and so attach a consumer to this.
    Outcome ready = last.attach(this);
    if (ready != null) {
      Propagation.settle(this, ready, null);
      return ready;
    }
    if (limit == null) {
      return woken.get();
    }
    try {
      return woken.get(NANOSECONDS.convert(limit), NANOSECONDS);
    } catch (TimeoutException unexplained) {
      throw Timeout.exception(limit);
    }
  }

  @Override
  void receive(Outcome input, Propagation propagation) {
    woken.complete(input);
    propagation.pass(this, input);
  }

  @Override
  void release(Propagation propagation) {
    woken.complete(null);
  }
}
