package dev.smartref;

import static java.util.Objects.requireNonNull;

import dev.smartref.RefTasks.Action;
import dev.smartref.RefTasks.Task;
import dev.smartref.annotation.Owned;
import dev.smartref.annotation.Takes;
import dev.smartref.internal.containers.Closing;
import dev.smartref.internal.handles.Refs;
import dev.smartref.internal.tasks.Chain;
import dev.smartref.internal.tasks.Node;
import dev.smartref.internal.tasks.Steps;
import java.io.Closeable;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeoutException;
import org.checkerframework.checker.mustcall.qual.Owning;
import org.jspecify.annotations.Nullable;

/**
 * Owns a result that may not have come yet. Whatever fails, times out or is closed, each resource
 * in a chain of steps is closed exactly once.
 *
 * <pre>{@code
 * CompletableFuture<Integer> sent =
 *     RefFuture.supplyAsync(() -> SegmentRef.make(path), disk)
 *         .thenMake(segment -> segment.get().read(offset))
 *         .orTimeout(Duration.ofSeconds(1))
 *         .thenUseUntil(bytes -> connection.write(bytes.get()));
 * }</pre>
 *
 * <p>Every step <i>consumes</i> the future, also when it throws. The future is then empty: {@link
 * #close} does nothing, and any other call throws {@link IllegalStateException}. Any thread may
 * close it.
 *
 * <p>A step lends the result to a function and then closes it, so a function that keeps a handle
 * moves it. Without an executor, the function runs on the thread that brings the result, or on the
 * caller's if that has come. An exception, a failed close or an executor's refusal fails the
 * future. One that comes too late for the future goes to the thread's uncaught exception handler.
 *
 * <p>It takes a resource as {@link RefGroup#add} does. Neither functions nor destructors run on the
 * JDK's shared timeout thread: such work moves to another thread.
 *
 * @param <R> a kind of handle, or any other resource
 */
@SuppressWarnings("exports") // The superclass has no members that users can see.
public final class RefFuture<R extends AutoCloseable> extends Chain implements Closeable {
  /**
   * Makes one resource out of two.
   *
   * @param <A> the type of the first
   * @param <B> the type of the second
   * @param <C> the type of the result
   */
  @FunctionalInterface
  public interface Combiner<A, B, C> {
    /**
     * Makes the resource.
     *
     * @param first borrowed; {@code move()} or {@code copy()} a handle to keep it
     * @param second likewise
     * @return a resource, which the future takes
     * @throws Exception which fails the future
     */
    @Owned
    C combine(A first, B second) throws Exception;
  }

  private RefFuture(Node first) {
    super(first);
  }

  private RefFuture(RefFuture<?> consumed, Node next) {
    super(consumed, next);
  }

  /**
   * Starts from a resource.
   *
   * @param <R> its type
   * @param resource taken
   * @return a future for the caller to consume or close
   */
  public static <R extends AutoCloseable> RefFuture<R> of(@Takes @Owning R resource) {
    return new RefFuture<>(Steps.of(requireNonNull(resource, "resource")));
  }

  /**
   * Takes the resource that a stage will give. The stage is never cancelled.
   *
   * <p>A stage that has timed out or been cancelled drops a resource that comes later. So put
   * timeouts on this future, or complete the stage with {@link RefTasks#completeOrClose}.
   *
   * @param <R> the type of the resource
   * @param stage must have no other taker
   * @return a future for the caller to consume or close
   */
  public static <R extends AutoCloseable> RefFuture<R> take(
      @Takes CompletionStage<? extends R> stage) {
    return new RefFuture<>(Steps.take(requireNonNull(stage, "stage")));
  }

  /**
   * Makes a resource on an executor. The executor's task is a {@code Future}: to cancel it, as one
   * may after {@code shutdownNow()}, fails this future. The same holds for each step's task.
   *
   * @param <R> the type of the resource
   * @param supplier its result is taken
   * @param executor runs the supplier
   * @return a future for the caller to consume or close
   */
  public static <R extends AutoCloseable> RefFuture<R> supplyAsync(
      Callable<? extends R> supplier, Executor executor) {
    return new RefFuture<>(
        Steps.supply(requireNonNull(supplier, "supplier"), requireNonNull(executor, "executor")));
  }

  /**
   * Starts from a stage that gives a plain value. The stage is never cancelled.
   *
   * @param <V> the type of the value, which is not closed
   * @param <R> the type of the resource
   * @param stage gives the value
   * @param function its future is taken
   * @return a future for the caller to consume or close
   */
  public static <V extends @Nullable Object, R extends AutoCloseable> RefFuture<R> after(
      CompletionStage<V> stage, Task<? super V, ? extends RefFuture<? extends R>> function) {
    requireNonNull(stage, "stage");
    requireNonNull(function, "function");
    return new RefFuture<>(Steps.compose(Steps.watch(stage), (V value) -> inner(function, value)));
  }

  /**
   * Makes a new resource from the result, and then closes the result. If the function returns a
   * resource that cannot move as it was lent, that is passed on and not closed.
   *
   * @param <S> the type of the new resource
   * @param function borrows the result; what it returns is taken
   * @return a future for the caller to consume or close
   */
  public <S extends AutoCloseable> RefFuture<S> thenMake(Task<? super R, ? extends S> function) {
    require(function, "function");
    return new RefFuture<>(this, Steps.make(consume(), function, null));
  }

  /**
   * Does what {@link #thenMake(RefTasks.Task)} does, on an executor.
   *
   * @param <S> the type of the new resource
   * @param function borrows the result; what it returns is taken
   * @param executor runs the function
   * @return a future for the caller to consume or close
   */
  public <S extends AutoCloseable> RefFuture<S> thenMake(
      Task<? super R, ? extends S> function, Executor executor) {
    require(function, "function");
    require(executor, "executor");
    return new RefFuture<>(this, Steps.make(consume(), function, executor));
  }

  /**
   * Starts more work with the result, which stays open until all of that work has stopped. That
   * holds also after a timeout or a close, so the work may use the result without a copy.
   *
   * @param <S> the type of the new resource
   * @param function borrows the result; its future is taken
   * @return a future for the caller to consume or close
   */
  public <S extends AutoCloseable> RefFuture<S> thenCompose(
      Task<? super R, ? extends RefFuture<? extends S>> function) {
    require(function, "function");
    return new RefFuture<>(this, Steps.compose(consume(), (R lent) -> inner(function, lent)));
  }

  /**
   * Makes a new resource from two results, and then closes both. As soon as one future fails, the
   * other is closed and the new one fails.
   *
   * @param <S> the type of the other result
   * @param <T> the type of the new resource
   * @param other taken
   * @param function borrows both results; what it returns is taken
   * @return a future for the caller to consume or close
   */
  public <S extends AutoCloseable, T extends AutoCloseable> RefFuture<T> thenCombine(
      @Takes @Owning RefFuture<S> other, Combiner<? super R, ? super S, ? extends T> function) {
    require(other, "other");
    // Each is moved out before either is used, so a refusal of one closes the other.
    try (other;
        RefFuture<R> first = move();
        RefFuture<S> second = other.move()) {
      requireNonNull(function, "function");
      return new RefFuture<>(
          first, Steps.combine(first.consume(), second.consumeForGood(), function));
    }
  }

  /**
   * Gives a resource in place of a failure.
   *
   * @param function gets the failure, with no {@code CompletionException} around it; what it
   *     returns is taken
   * @return a future for the caller to consume or close
   */
  public RefFuture<R> recover(Task<? super Throwable, ? extends R> function) {
    require(function, "function");
    return new RefFuture<>(this, Steps.recover(consume(), function));
  }

  /**
   * Fails with a {@link TimeoutException} if there is no result in time. The earlier steps are then
   * closed first, as by {@link #close}.
   *
   * @param timeout counted from this call
   * @return a future for the caller to consume or close
   */
  public RefFuture<R> orTimeout(Duration timeout) {
    require(timeout, "timeout");
    return new RefFuture<>(this, Steps.limit(consume(), timeout));
  }

  /**
   * Ends the chain with a plain value, as {@link RefTasks#thenUse(CompletionStage, RefTasks.Task)}
   * does. If the returned future is cancelled or times out, the chain is closed.
   *
   * @param <V> the type of the value
   * @param function borrows the result
   * @return completes after the result has been closed
   */
  public <V extends @Nullable Object> CompletableFuture<V> thenUse(
      Task<? super R, ? extends V> function) {
    require(function, "function");
    return Steps.use(consumeForGood(), function, null);
  }

  /**
   * Does what {@link #thenUse(RefTasks.Task)} does, on an executor.
   *
   * @param <V> the type of the value
   * @param function borrows the result
   * @param executor runs the function
   * @return completes after the result has been closed
   */
  public <V extends @Nullable Object> CompletableFuture<V> thenUse(
      Task<? super R, ? extends V> function, Executor executor) {
    require(function, "function");
    require(executor, "executor");
    return Steps.use(consumeForGood(), function, executor);
  }

  /**
   * {@link #thenUse(RefTasks.Task)} for work that gives no value.
   *
   * @param action borrows the result
   * @return completes after the result has been closed
   */
  public CompletableFuture<@Nullable Void> thenAccept(Action<? super R> action) {
    require(action, "action");
    return this.<@Nullable Void>thenUse(RefTasks.asTask(action));
  }

  /**
   * Does what {@link #thenAccept(RefTasks.Action)} does, on an executor.
   *
   * @param action borrows the result
   * @param executor runs the action
   * @return completes after the result has been closed
   */
  public CompletableFuture<@Nullable Void> thenAccept(Action<? super R> action, Executor executor) {
    require(action, "action");
    return this.<@Nullable Void>thenUse(RefTasks.asTask(action), executor);
  }

  /**
   * Ends the chain with work that goes on after the function has returned, such as an asynchronous
   * write. The result stays open until the function's stage has ended, even if the returned future
   * is cancelled or times out first.
   *
   * @param <V> the type of the stage's value
   * @param function borrows the result; its stage must end only when the result is no longer used
   * @return ends as that stage does, after the result has been closed
   */
  public <V extends @Nullable Object> CompletableFuture<V> thenUseUntil(
      Task<? super R, ? extends CompletionStage<? extends V>> function) {
    require(function, "function");
    return Steps.useUntil(consumeForGood(), function);
  }

  /**
   * Waits for the result. It consumes this future however it ends.
   *
   * @return the result, for the caller to close
   * @throws ExecutionException if the future has failed
   * @throws InterruptedException if this thread is interrupted; the future is then closed
   * @throws CancellationException if another thread closes the future meanwhile
   */
  @Owned
  @SuppressWarnings("unchecked") // The last step gave an R.
  public R await() throws InterruptedException, ExecutionException {
    try {
      return (R) awaitResult(null);
    } catch (TimeoutException impossible) {
      throw new AssertionError(impossible);
    }
  }

  /**
   * Does what {@link #await()} does, for a limited time.
   *
   * @param timeout the longest wait
   * @return the result, for the caller to close
   * @throws ExecutionException if the future has failed
   * @throws InterruptedException if this thread is interrupted; the future is then closed
   * @throws TimeoutException if there is no result in time; the future is then closed
   */
  @Owned
  @SuppressWarnings("unchecked") // The last step gave an R.
  public R await(Duration timeout)
      throws InterruptedException, ExecutionException, TimeoutException {
    require(timeout, "timeout");
    return (R) awaitResult(timeout);
  }

  /**
   * Passes the result to a new future, and leaves this one empty.
   *
   * @return a future for the caller to consume or close
   */
  public RefFuture<R> move() {
    return new RefFuture<>(this, consume());
  }

  /**
   * Closes the result, now or when it comes. An earlier step that has not started never runs, and
   * its input is closed. One that is running is not interrupted, and keeps its input to the end.
   *
   * <p>If some of the closes that it does at once fail, the others still happen. Then the first
   * failure is thrown, with the rest suppressed.
   *
   * @throws DestructionException if the first failure is a checked exception
   */
  @Override
  public void close() {
    closeChain();
  }

  /**
   * Does what {@link #close} does, and throws as {@link Handle#closeOrThrow} does.
   *
   * @param <E> the type of the failure
   * @param type such as {@code IOException.class}
   * @throws E if the first failure is one
   */
  public <E extends Exception> void closeOrThrow(Class<E> type) throws E {
    Refs.closeOrThrow(this, type);
  }

  /** Shows whether this is pending, ready, failed or empty. */
  @Override
  public String toString() {
    return "RefFuture[" + describe() + "]";
  }

  /** A step consumes the future also when it refuses an argument. */
  private void require(@Nullable Object argument, String name) {
    if (argument == null) {
      throw Closing.refuseNull(name, this::close);
    }
  }

  private static <T extends @Nullable Object> Node inner(
      Task<? super T, ? extends RefFuture<?>> function, T input) throws Exception {
    RefFuture<?> made = function.run(input);
    return requireNonNull(made, "The function gave null in place of a RefFuture").consumeForGood();
  }
}
