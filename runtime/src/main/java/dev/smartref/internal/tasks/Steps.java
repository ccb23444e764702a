package dev.smartref.internal.tasks;

import static java.util.Objects.requireNonNull;

import dev.smartref.RefFuture;
import dev.smartref.RefTasks;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Builds the nodes behind the methods of {@link RefFuture}. Each method takes the nodes that it is
 * given, and a null executor stands for the thread that brings the input.
 */
public final class Steps {
  private Steps() {}

  public static Node of(AutoCloseable resource) {
    return Node.endedWith(Meaning.RESOURCE.of(resource));
  }

  public static Node take(CompletionStage<? extends AutoCloseable> stage) {
    return Arrival.of(stage, Meaning.RESOURCE_OF_STAGE);
  }

  public static Node watch(CompletionStage<?> stage) {
    return Arrival.of(stage, Meaning.PLAIN);
  }

  public static Node supply(Callable<? extends AutoCloseable> supplier, Executor executor) {
    return make(Node.endedWith(Outcome.plain(null)), nothing -> supplier.call(), executor);
  }

  public static Node make(Node earlier, RefTasks.Task<?, ?> function, @Nullable Executor executor) {
    return follow(earlier, call(function, Meaning.RESOURCE, executor));
  }

  public static <T> Node compose(Node earlier, RefTasks.Task<T, Node> function) {
    return follow(earlier, new Composition(function));
  }

  public static Node combine(Node first, Node second, RefFuture.Combiner<?, ?, ?> function) {
    return Combination.of(first, second, function);
  }

  public static Node recover(
      Node earlier, RefTasks.Task<? super Throwable, ? extends AutoCloseable> function) {
    return follow(earlier, new Recovery(function));
  }

  public static Node limit(Node earlier, Duration limit) {
    return Timeout.after(earlier, limit);
  }

  public static <V extends @Nullable Object> CompletableFuture<V> use(
      Node earlier, RefTasks.Task<?, ? extends V> function, @Nullable Executor executor) {
    return OwningFuture.of(earlier, call(function, Meaning.RESULT, executor));
  }

  public static <T, V extends @Nullable Object> CompletableFuture<V> useUntil(
      Node earlier, RefTasks.Task<T, ? extends CompletionStage<? extends V>> function) {
    return OwningFuture.of(
        earlier,
        new Composition(
            (T lent) ->
                Arrival.of(
                    requireNonNull(
                        function.run(lent), "The function gave null in place of a stage"),
                    Meaning.RESULT)));
  }

  private static Node call(
      RefTasks.Task<?, ?> function, Meaning meaning, @Nullable Executor executor) {
    return executor == null
        ? new Call(function, meaning)
        : new QueuedCall(function, meaning, executor);
  }

  private static Node follow(Node earlier, Node next) {
    next.follow(earlier);
    return next;
  }
}
