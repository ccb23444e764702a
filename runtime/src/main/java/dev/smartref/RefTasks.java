package dev.smartref;

import static java.util.Objects.requireNonNull;

import dev.smartref.annotation.Takes;
import dev.smartref.internal.handles.OwningFuture;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.checkerframework.checker.mustcall.qual.Owning;
import org.jspecify.annotations.Nullable;

/**
 * Hands an owner to an executor. The owner is closed exactly once, whether the task returns,
 * throws, is rejected or is cancelled.
 *
 * <pre>{@code
 * CompletableFuture<Long> size = RefTasks.supplyAsync(segment.copy(), s -> s.get().size(), executor);
 * }</pre>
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
   * <p>If the future is cancelled or otherwise completed before the task starts, that closes the
   * owner and the task never runs. A running task keeps its owner to the end; if its result is then
   * a handle or a {@link UniqueRef} that the future can no longer deliver, that is closed too. A
   * failure that no future can report goes to the thread's uncaught exception handler.
   *
   * <p>An executor that drops the task in silence leaves the owner open until the future is
   * cancelled. The tasks that {@code shutdownNow()} returns are the futures themselves.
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
    requireNonNull(task, "task");
    requireNonNull(executor, "executor");
    return OwningFuture.start(requireNonNull(owner, "owner"), task, executor);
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
  @SuppressWarnings("NullAway") // It does not follow a nullable type argument.
  public static <H extends Ref<?>> CompletableFuture<@Nullable Void> runAsync(
      @Takes @Owning H owner, Action<? super H> action, Executor executor) {
    requireNonNull(action, "action");
    return supplyAsync(
        owner,
        borrowed -> {
          action.run(borrowed);
          return null;
        },
        executor);
  }
}
