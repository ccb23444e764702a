package dev.smartref.internal.tasks;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.smartref.internal.handles.Refs;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Passes its input on, or fails early and cancels the earlier nodes. */
final class Timeout extends Node {
  /** Decides the race: it fails if the time is up first. */
  private final CompletableFuture<@Nullable Void> timer = new CompletableFuture<>();

  /** Ends when an input that was too late has come. */
  private final Node late = new Node();

  private Timeout() {}

  @SuppressWarnings("FutureReturnValueIgnored") // The action does not throw.
  static Node after(Node earlier, Duration limit) {
    if (earlier.outcome() != null) {
      return earlier;
    }
    Timeout timeout = new Timeout();
    timeout.follow(earlier);
    // In this order, or a short timeout would run destructors on the caller's thread.
    timeout.timer.exceptionally(expired -> timeout.expire(earlier, limit));
    timeout.timer.orTimeout(NANOSECONDS.convert(limit), NANOSECONDS);
    return timeout;
  }

  static TimeoutException exception(Duration limit) {
    return new TimeoutException("A RefFuture had no result after " + limit + ", and was closed");
  }

  @Override
  void receive(Outcome input, Propagation propagation) {
    timer.complete(null);
    if (timer.isCompletedExceptionally()) {
      propagation.pass(late, propagation.discard(input));
    } else {
      propagation.pass(this, input);
    }
  }

  @Override
  void release(Propagation propagation) {
    timer.complete(null);
  }

  private @Nullable Void expire(Node earlier, Duration limit) {
    Cancellation cancellation = Cancellation.begin(earlier);
    TimeoutThread.avoid(
        () -> {
          TimeoutException failure = exception(limit);
          Refs.closeAfter(failure, cancellation);
          Propagation.settle(this, Outcome.failed(failure).withUnfinished(late), null);
        });
    return null;
  }
}
