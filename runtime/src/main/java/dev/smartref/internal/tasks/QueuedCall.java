package dev.smartref.internal.tasks;

import dev.smartref.RefTasks;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A call on an executor. Until it starts, a cancellation can take its input away. */
final class QueuedCall extends Call {
  private final Executor executor;
  private final AtomicReference<@Nullable Outcome> waiting = new AtomicReference<>();

  /** What the executor is given: a {@code Future}, so that whoever drops it can cancel it. */
  private @Nullable Runnable task;

  /** The thread that is inside {@code execute}. Plain: only that thread can find itself here. */
  private @Nullable Thread submitter;

  /** Passed on after {@code execute} has returned, or each direct executor would take stack. */
  private @Nullable Outcome ranOnSubmitter;

  QueuedCall(RefTasks.Task<?, ?> function, Meaning meaning, Executor executor) {
    super(function, meaning);
    this.executor = executor;
  }

  /** Has the executor given this in place of a task of its own. It must call {@link #run}. */
  void submitAs(Runnable future) {
    task = future;
  }

  /** Keeps the input for {@link #run}. */
  void hold(Outcome input) {
    waiting.set(input);
  }

  /** The input, for one caller only. */
  @Nullable Outcome claim() {
    return waiting.getAndSet(null);
  }

  @Override
  void start(Outcome input, Propagation propagation) {
    hold(input);
    // Volatile, after the hold: either this sees the cancellation, or that sees the input.
    if (isCancelled()) {
      release(propagation);
      return;
    }
    Outcome refused = submit();
    Outcome result = refused == null ? ranOnSubmitter : refused;
    if (result != null) {
      propagation.pass(this, result);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  void run() {
    if (TimeoutThread.isCurrent()) {
      TimeoutThread.runElsewhere(this::run);
      return;
    }
    // A cancellation closes the input itself, so that it knows when that is done.
    Outcome input = isCancelled() ? null : claim();
    if (input == null) {
      return;
    }
    Outcome result = lend(input);
    if (submitter == Thread.currentThread()) {
      ranOnSubmitter = result;
    } else {
      Propagation.settle(this, result, null);
    }
  }

  @Override
  void release(Propagation propagation) {
    Outcome input = claim();
    if (input != null) {
      propagation.pass(this, propagation.discard(input));
    }
  }

  @Override
  @Nullable Outcome held() {
    return waiting.get();
  }

  /** Returns the outcome if the executor has refused. */
  private @Nullable Outcome submit() {
    submitter = Thread.currentThread();
    try {
      executor.execute(task == null ? new CancellableTask() : task);
      return null;
    } catch (Throwable refusal) {
      Outcome input = claim();
      if (input == null && !isCancelled()) {
        // The executor has started the task all the same.
        Leftovers.report(refusal);
      }
      return input == null ? null : failInstead(input, Outcome.thrown(refusal));
    } finally {
      submitter = null;
    }
  }

  private static Outcome failInstead(Outcome input, Outcome failure) {
    return failure.afterClosing(input.resource()).withUnfinished(input.unfinished());
  }

  /** Fails the call if it is cancelled before it runs, as after {@code shutdownNow()}. */
  private final class CancellableTask extends FutureTask<@Nullable Void> {
    CancellableTask() {
      super(QueuedCall.this::run, null);
    }

    @Override
    protected void done() {
      Outcome input = isCancelled() ? claim() : null;
      if (input != null) {
        Outcome dropped =
            Outcome.failed(new CancellationException("The executor's task was cancelled"));
        TimeoutThread.avoid(
            () -> Propagation.settle(QueuedCall.this, failInstead(input, dropped), null));
      }
    }
  }
}
