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
  @SuppressWarnings("FutureReturnValueIgnored") // The action passes every failure on.
  public static <H extends Ref<?>, R extends @Nullable Object> CompletableFuture<R> after(
      CompletionStage<? extends H> stage,
      RefTasks.Task<? super H, ? extends R> task,
      Executor executor) {
    OwningFuture<H, R> future = new OwningFuture<>();
    stage.whenComplete(
        (owner, failure) -> {
          if (failure == null) {
            future.arrive(owner, task, executor);
          } else {
            future.completeExceptionally(asCompletionFailure(failure));
          }
        });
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
    if (!super.complete(result)) {
      Leftovers.closeOrReport(result);
    }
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

  private void arrive(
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

  private void fail(Throwable failure) {
    if (!super.completeExceptionally(asCompletionFailure(failure))) {
      Leftovers.report(failure);
    }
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
