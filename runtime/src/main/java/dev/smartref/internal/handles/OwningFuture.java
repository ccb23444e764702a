package dev.smartref.internal.handles;

import dev.smartref.Handle;
import dev.smartref.Ref;
import dev.smartref.RefTasks;
import dev.smartref.UniqueRef;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A task, its future, and the owner that it needs.
 *
 * @param <H> the kind of handle
 * @param <R> the type of the result
 */
public final class OwningFuture<H extends Ref<?>, R extends @Nullable Object>
    extends CompletableFuture<R> implements Runnable {
  /** The task and its cancellation race for this, and the winner closes it. */
  private final AtomicReference<@Nullable H> unclaimed;

  private final RefTasks.Task<? super H, ? extends R> task;

  private OwningFuture(H owner, RefTasks.Task<? super H, ? extends R> task) {
    this.unclaimed = new AtomicReference<>(owner);
    this.task = task;
  }

  @SuppressWarnings({
    "unchecked", // A move gives the same kind of handle.
    "FutureReturnValueIgnored" // The action reports its own failure.
  })
  public static <H extends Ref<?>, R extends @Nullable Object> CompletableFuture<R> start(
      H owner, RefTasks.Task<? super H, ? extends R> task, Executor executor) {
    owner.unconfine();
    OwningFuture<H, R> future = new OwningFuture<>((H) owner.move(), task);
    future.whenComplete((result, failure) -> reportFailureOf(future::abandon));
    try {
      executor.execute(future);
    } catch (Throwable refusal) {
      Refs.closeAfter(refusal, future::abandon);
      throw refusal;
    }
    return future;
  }

  @Override
  public void run() {
    // The caller's callbacks may run before the one that abandons the owner.
    if (isDone()) {
      reportFailureOf(this::abandon);
      return;
    }
    H owner = unclaimed.getAndSet(null);
    if (owner == null) {
      return;
    }
    R result = null;
    try (owner) {
      result = task.run(owner);
      if (result instanceof Handle handle) {
        handle.unconfine();
      }
    } catch (Throwable failure) {
      R undelivered = result;
      Refs.closeAfter(failure, () -> discard(undelivered));
      if (!completeExceptionally(failure)) {
        report(failure);
      }
      return;
    }
    deliver(result);
  }

  private void deliver(R result) {
    if (!complete(result)) {
      reportFailureOf(() -> discard(result));
    }
  }

  private void abandon() {
    discard(unclaimed.getAndSet(null));
  }

  private static void discard(@Nullable Object value) {
    if (value instanceof Handle handle) {
      handle.close();
    } else if (value instanceof UniqueRef<?> unique) {
      unique.close();
    }
  }

  private static void reportFailureOf(Runnable close) {
    try {
      close.run();
    } catch (RuntimeException | Error failure) {
      report(failure);
    }
  }

  private static void report(Throwable failure) {
    Thread thread = Thread.currentThread();
    thread.getUncaughtExceptionHandler().uncaughtException(thread, failure);
  }
}
