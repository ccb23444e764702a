package dev.smartref.internal.tasks;

import static java.util.Objects.requireNonNull;

import dev.smartref.Handle;
import dev.smartref.Ref;
import dev.smartref.RefTasks;
import dev.smartref.internal.handles.Refs;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A task, its future, and the owner that it needs.
 *
 * <p>Every way to complete the future from outside is overridden to close a waiting owner first. A
 * callback could not do that: it runs after the completion, and on any thread that waits for it.
 * The timeouts go through these methods too.
 *
 * @param <H> the kind of handle
 * @param <R> the type of the result
 */
public final class OwningFuture<H extends Ref<?>, R extends @Nullable Object>
    extends CompletableFuture<R> implements Runnable, CompletableFuture.AsynchronousCompletionTask {
  private final Handover<Job<H, R>> handover = new Handover<>();

  /** What the task gave. It reaches this future through {@link #follow}. */
  private final CompletableFuture<R> outcome = new CompletableFuture<>();

  /** Kept apart from the future, so that a finished one does not retain what the task captured. */
  private record Job<H extends Ref<?>, R extends @Nullable Object>(
      H owner, RefTasks.Task<? super H, ? extends R> task) implements Handover.Parcel {
    @Override
    public void discard() {
      Leftovers.closeOrReport(owner);
    }
  }

  private OwningFuture() {}

  /** Takes the owner. An executor's refusal is thrown. */
  @SuppressWarnings("FutureReturnValueIgnored") // The action reports its own failure.
  public static <H extends Ref<?>, R extends @Nullable Object> CompletableFuture<R> start(
      H owner, RefTasks.Task<? super H, ? extends R> task, Executor executor) {
    OwningFuture<H, R> future = new OwningFuture<>();
    future.follow(future.outcome);
    try {
      future.submit(takeForAnyThread(owner), task, executor);
    } catch (Throwable refusal) {
      // An executor may have started the task all the same, and nobody will get this future.
      future.thenAccept(Leftovers::closeOrReport);
      throw refusal;
    }
    return future;
  }

  /** Takes the handle that the stage gives. An executor's refusal fails the future. */
  public static <H extends Ref<?>, R extends @Nullable Object> CompletableFuture<R> after(
      CompletionStage<? extends H> stage,
      RefTasks.Task<? super H, ? extends R> task,
      Executor executor) {
    OwningFuture<H, R> future = new OwningFuture<>();
    future.follow(stage.thenCompose(owner -> future.arrive(owner, task, executor)));
    return future;
  }

  /** Unconfines the handle, and moves it to a new one of the same kind. */
  @SuppressWarnings("unchecked") // A move gives the same kind of handle.
  public static <H extends Ref<?>> H takeForAnyThread(H handle) {
    handle.unconfine();
    return (H) handle.move();
  }

  @Override
  public void run() {
    Job<H, R> job = handover.claim();
    if (job == null) {
      return;
    }
    R result;
    try {
      result = runAndClose(job);
    } catch (Throwable failure) {
      fail(failure);
      return;
    }
    deliver(result);
  }

  @Override
  public boolean cancel(boolean mayInterruptIfRunning) {
    handover.abandon();
    return super.cancel(mayInterruptIfRunning);
  }

  @Override
  public boolean complete(R value) {
    handover.abandon();
    return super.complete(value);
  }

  @Override
  public boolean completeExceptionally(Throwable failure) {
    requireNonNull(failure, "failure");
    handover.abandon();
    return super.completeExceptionally(failure);
  }

  @Override
  public void obtrudeValue(R value) {
    handover.abandon();
    super.obtrudeValue(value);
  }

  @Override
  public void obtrudeException(Throwable failure) {
    requireNonNull(failure, "failure");
    handover.abandon();
    super.obtrudeException(failure);
  }

  @Override
  public CompletableFuture<R> completeAsync(Supplier<? extends R> supplier, Executor executor) {
    requireNonNull(supplier, "supplier");
    return super.completeAsync(
        () -> {
          try {
            return supplier.get();
          } finally {
            handover.abandon();
          }
        },
        executor);
  }

  /**
   * Has the JDK complete this future as a dependent of the source, which it does in a loop. A call
   * of {@code complete} from a callback would take stack for each link of a chain.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // It is this future.
  private void follow(CompletionStage<R> source) {
    CompletableFuture<CompletionStage<R>> relay =
        new CompletableFuture<>() {
          @Override
          @SuppressWarnings("unchecked") // Only the thenCompose below asks.
          public <U> CompletableFuture<U> newIncompleteFuture() {
            return (CompletableFuture<U>) OwningFuture.this;
          }
        };
    // In this order, or thenCompose would take this future for new, and overwrite a cancellation.
    relay.thenCompose(Function.identity());
    relay.complete(source);
  }

  private CompletionStage<R> arrive(
      @Nullable H given, RefTasks.Task<? super H, ? extends R> task, Executor executor) {
    try {
      requireNonNull(given, "The stage gave null in place of a handle");
      H owner;
      // Two users of one stage may get here at once. The second must find the handle empty.
      synchronized (given) {
        owner = takeForAnyThread(given);
      }
      submit(owner, task, executor);
    } catch (Throwable failure) {
      fail(failure);
    }
    return outcome;
  }

  private void submit(H owner, RefTasks.Task<? super H, ? extends R> task, Executor executor) {
    if (!handover.offer(new Job<>(owner, task))) {
      return;
    }
    try {
      executor.execute(this);
    } catch (Throwable refusal) {
      Job<H, R> unstarted = handover.claim();
      if (unstarted != null) {
        Refs.closeAfter(refusal, unstarted.owner()::close);
      }
      throw refusal;
    }
  }

  // Not try-with-resources, which fails if the task and the destructor throw the same exception.
  private R runAndClose(Job<H, R> job) throws Exception {
    R result;
    try {
      result = job.task().run(job.owner());
    } catch (Throwable failure) {
      Refs.closeAfter(failure, job.owner()::close);
      throw failure;
    }
    try {
      if (result instanceof Handle handle) {
        handle.unconfine();
      }
      job.owner().close();
    } catch (Throwable failure) {
      Refs.closeAfter(failure, job.owner()::close);
      Refs.closeAfter(failure, () -> Leftovers.close(result));
      throw failure;
    }
    return result;
  }

  private void deliver(R result) {
    unlessItEndsWith(result, () -> Leftovers.closeOrReport(result));
    outcome.complete(result);
  }

  private void fail(Throwable failure) {
    CompletionException wrapped = asCompletionFailure(failure);
    unlessItEndsWith(wrapped, () -> Leftovers.report(failure));
    outcome.completeExceptionally(wrapped);
  }

  /** Runs the action if something else completes this future, such as a cancellation. */
  @SuppressWarnings({"FutureReturnValueIgnored", "ReferenceEquality"}) // No action throws.
  private void unlessItEndsWith(@Nullable Object expected, Runnable action) {
    handle(
        (result, failure) -> {
          if (result != expected && failure != expected) {
            action.run();
          }
          return null;
        });
  }

  /** Wrapped as the JDK does, so that a thrown {@code CancellationException} cancels nothing. */
  private static CompletionException asCompletionFailure(Throwable failure) {
    if (failure instanceof CompletionException wrapped) {
      return wrapped;
    }
    try {
      return new CompletionException(failure);
    } catch (RuntimeException | Error brokenToString) {
      return new CompletionException(failure.getClass().getName(), failure);
    }
  }
}
