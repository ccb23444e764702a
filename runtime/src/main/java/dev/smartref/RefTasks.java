package dev.smartref;

import static java.util.Objects.requireNonNull;

import dev.smartref.annotation.Takes;
import dev.smartref.internal.containers.Closing;
import dev.smartref.internal.containers.Taking;
import dev.smartref.internal.handles.Refs;
import dev.smartref.internal.tasks.OwningFuture;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.checkerframework.checker.mustcall.qual.Owning;
import org.jspecify.annotations.Nullable;

/**
 * Hands an owner to an executor or through a future. The owner is closed exactly once, whether the
 * task returns, throws, is rejected or is cancelled.
 *
 * <pre>{@code
 * CompletableFuture<Long> size = RefTasks.supplyAsync(segment.copy(), s -> s.get().size(), executor);
 * }</pre>
 *
 * <p>No destructor runs on the JDK's shared timeout thread. After a timeout the close, and then the
 * completion, happen on another thread. For a chain of several steps, see {@link RefFuture}.
 */
@SuppressWarnings("exports") // Users need not see JSpecify.
public final class RefTasks {
  /**
   * Work that gives a result.
   *
   * @param <H> the kind of handle
   * @param <R> the type of the result
   */
  @FunctionalInterface
  public interface Task<H, R extends @Nullable Object> {
    /**
     * Does the work.
     *
     * @param owner borrowed; {@code move()} or {@code copy()} it to keep it
     * @return the result
     * @throws Exception which fails the future
     */
    R run(H owner) throws Exception;
  }

  /**
   * Work that gives no result.
   *
   * @param <H> the kind of handle
   */
  @FunctionalInterface
  public interface Action<H> {
    /**
     * Does the work.
     *
     * @param owner borrowed; {@code move()} or {@code copy()} it to keep it
     * @throws Exception which fails the future
     */
    void run(H owner) throws Exception;
  }

  private RefTasks() {}

  /**
   * Runs a task with an owner, and closes the owner before the future completes. Takes the owner,
   * and unconfines it.
   *
   * <p>If the future is cancelled, times out or is otherwise completed before the task starts, the
   * owner is closed first and the task never runs. A second thread that completes the future
   * meanwhile waits for that close. A running task keeps its owner to the end. If its result is
   * then a handle, a {@link UniqueRef}, a group, a map, a queue or a {@link RefFuture} that the
   * future can no longer deliver, that is closed too.
   *
   * <p>A failure is wrapped in a {@link CompletionException}, as in {@link
   * CompletableFuture#supplyAsync}. One that no future can report goes to the thread's uncaught
   * exception handler.
   *
   * <p>An executor that drops the task, as {@code shutdownNow()} does, leaves the owner open until
   * the future is cancelled. The {@code Runnable} that the executor is given is the future itself,
   * but only some pools return it from {@code shutdownNow()}, so keep the futures to cancel them.
   *
   * @param <H> the kind of handle
   * @param <R> the type of the result
   * @param owner taken, and closed if the executor rejects the task
   * @param task borrows the owner
   * @param executor runs the task
   * @return the task's result, or the failure of the task or of the close
   * @throws RejectedExecutionException if the executor does
   */
  public static <H extends Ref<?>, R extends @Nullable Object> CompletableFuture<R> supplyAsync(
      @Takes @Owning H owner, Task<? super H, ? extends R> task, Executor executor) {
    requireNonNull(owner, "owner");
    requireOrClose(task, "task", owner::close);
    requireOrClose(executor, "executor", owner::close);
    return OwningFuture.start(owner, task, executor);
  }

  /**
   * {@link #supplyAsync} for work that gives no result. Takes the owner.
   *
   * @param <H> the kind of handle
   * @param owner taken, and closed if the executor rejects the action
   * @param action borrows the owner
   * @param executor runs the action
   * @return completes when the action has run and the owner is closed
   * @throws RejectedExecutionException if the executor does
   */
  public static <H extends Ref<?>> CompletableFuture<@Nullable Void> runAsync(
      @Takes @Owning H owner, Action<? super H> action, Executor executor) {
    requireOrClose(action, "action", requireNonNull(owner, "owner")::close);
    return RefTasks.<H, @Nullable Void>supplyAsync(owner, asTask(action), executor);
  }

  /**
   * Lends the handle that a stage gives to a task, and closes it before the returned future
   * completes. The task runs on the thread that completes the stage, or on this one if the stage is
   * complete already.
   *
   * <p>This takes the stage's handle, so use it once for each stage. If the returned future is
   * cancelled or times out first, the handle is closed when it arrives and the task never runs. The
   * stage itself is not cancelled. Results and failures are treated as in {@link #supplyAsync}.
   *
   * @param <H> the kind of handle
   * @param <R> the type of the result
   * @param stage gives an owner
   * @param task borrows the owner
   * @return the task's result, or the failure of the stage, of the task or of the close
   */
  public static <H extends Ref<?>, R extends @Nullable Object> CompletableFuture<R> thenUse(
      CompletionStage<? extends H> stage, Task<? super H, ? extends R> task) {
    return RefFuture.<H>take(stage).thenUse(task);
  }

  /**
   * Does what {@link #thenUse(CompletionStage, Task)} does, with the task on an executor.
   *
   * @param <H> the kind of handle
   * @param <R> the type of the result
   * @param stage gives an owner
   * @param task borrows the owner
   * @param executor runs the task; if it refuses, the owner is closed and the future fails
   * @return the task's result, or the failure of the stage, of the task or of the close
   */
  public static <H extends Ref<?>, R extends @Nullable Object> CompletableFuture<R> thenUse(
      CompletionStage<? extends H> stage, Task<? super H, ? extends R> task, Executor executor) {
    return RefFuture.<H>take(stage).thenUse(task, executor);
  }

  /**
   * Completes a future with a handle, or closes the handle if the future is complete already, as it
   * is after a cancellation or a timeout. Takes the handle, and unconfines it.
   *
   * @param <H> the kind of handle
   * @param future whoever gets its result must close that, as {@link #thenUse} does
   * @param handle taken
   * @return whether this call completed the future
   */
  public static <H extends Ref<?>> boolean completeOrClose(
      CompletableFuture<? super H> future, @Takes @Owning H handle) {
    requireOrClose(future, "future", requireNonNull(handle, "handle")::close);
    H taken = Taking.take(handle);
    try {
      if (future.complete(taken)) {
        return true;
      }
    } catch (Throwable refusal) {
      Refs.closeAfter(refusal, taken::close);
      throw refusal;
    }
    OwningFuture.close(taken);
    return false;
  }

  @SuppressWarnings("NullAway") // It does not follow a nullable type argument.
  static <H> Task<H, @Nullable Void> asTask(Action<? super H> action) {
    return lent -> {
      action.run(lent);
      return null;
    };
  }

  private static void requireOrClose(@Nullable Object argument, String name, Runnable close) {
    if (argument == null) {
      throw Closing.refuseNull(name, close);
    }
  }
}
