package dev.smartref.internal.tasks;

import static java.util.Objects.requireNonNull;

import dev.smartref.Ref;
import dev.smartref.RefTasks;
import dev.smartref.internal.containers.Closing;
import dev.smartref.internal.handles.Refs;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The {@code CompletableFuture} at the end of a chain.
 *
 * <p>Every way to complete it from outside is overridden to cancel the chain first. A callback
 * could not do that: it runs after the completion, and on any thread that waits for it. The JDK's
 * timeouts go through these methods too.
 *
 * @param <V> the type of the result
 */
public final class OwningFuture<V extends @Nullable Object> extends CompletableFuture<V>
    implements Runnable, CompletableFuture.AsynchronousCompletionTask {
  /** The first one counts. It is set before this future is done. */
  private final AtomicReference<@Nullable Ending> ending = new AtomicReference<>();

  /** Null once the ending is set, so that this does not retain what the functions captured. */
  private volatile @Nullable Node last;

  /** A way to complete this future. Any thread may carry it out, once {@link #awaitClose} ends. */
  private static class Ending {
    final Runnable completion;

    Ending(Runnable completion) {
      this.completion = completion;
    }

    /** Returns whether the completion may now be run. */
    boolean awaitClose() {
      return true;
    }
  }

  private static final class EndingFromOutside extends Ending {
    private final CompletableFuture<@Nullable Void> closed = new CompletableFuture<>();
    private volatile @Nullable Thread closer;

    EndingFromOutside(Runnable completion) {
      super(completion);
    }

    void closeAndComplete(Cancellation cancellation) {
      closer = Thread.currentThread();
      Leftovers.runOrReport(cancellation);
      closed.complete(null);
      completion.run();
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    boolean awaitClose() {
      if (TimeoutThread.isCurrent()) {
        return closed.isDone();
      }
      // A destructor may end the future that closes it.
      if (closer != Thread.currentThread()) {
        closed.join();
      }
      return true;
    }
  }

  private OwningFuture(Node last) {
    this.last = last;
  }

  /** Takes the owner. An executor's refusal is thrown. */
  @SuppressWarnings("FutureReturnValueIgnored") // The action reports its own failure.
  public static <H extends Ref<?>, V extends @Nullable Object> CompletableFuture<V> start(
      H owner, RefTasks.Task<? super H, ? extends V> task, Executor executor) {
    QueuedCall call = new QueuedCall(task, Meaning.RESULT, executor);
    call.hold(Meaning.RESOURCE.of(owner));
    OwningFuture<V> future = new OwningFuture<>(call);
    future.new Delivery().follow(call);
    try {
      executor.execute(future);
    } catch (Throwable refusal) {
      Outcome unstarted = call.claim();
      if (unstarted != null) {
        Refs.closeAfter(refusal, () -> close(unstarted.resource()));
      }
      // An executor may have started the task all the same, and nobody will get this future.
      future.thenAccept(
          result -> Leftovers.runOrReport(() -> close(Leftovers.ownerOrNull(result))));
      throw refusal;
    }
    return future;
  }

  /** Closes a resource now, unless this is the JDK's timeout thread. */
  public static void close(@Nullable AutoCloseable resource) {
    TimeoutThread.avoid(() -> Closing.one(resource));
  }

  /** The future of a new node, which this attaches to the earlier one. */
  static <V extends @Nullable Object> CompletableFuture<V> of(Node earlier, Node last) {
    OwningFuture<V> future = new OwningFuture<>(last);
    if (last instanceof QueuedCall call) {
      call.submitAs(future);
    }
    last.follow(earlier);
    future.new Delivery().follow(last);
    return future;
  }

  @Override
  public void run() {
    if (last instanceof QueuedCall call) {
      call.run();
    }
  }

  @Override
  public boolean cancel(boolean mayInterruptIfRunning) {
    return endFromOutside(() -> super.cancel(mayInterruptIfRunning)) || isCancelled();
  }

  @Override
  public boolean complete(V value) {
    return endFromOutside(() -> super.complete(value));
  }

  @Override
  public boolean completeExceptionally(Throwable failure) {
    requireNonNull(failure, "failure");
    return endFromOutside(() -> super.completeExceptionally(failure));
  }

  @Override
  public void obtrudeValue(V value) {
    if (!complete(value)) {
      super.obtrudeValue(value);
    }
  }

  @Override
  public void obtrudeException(Throwable failure) {
    if (!completeExceptionally(failure)) {
      super.obtrudeException(failure);
    }
  }

  @Override
  public CompletableFuture<V> completeAsync(Supplier<? extends V> supplier, Executor executor) {
    requireNonNull(supplier, "supplier");
    executor.execute(
        () -> {
          try {
            if (!isDone()) {
              complete(supplier.get());
            }
          } catch (Throwable failure) {
            completeExceptionally(asCompletionFailure(failure));
          }
        });
    return this;
  }

  /** Returns whether this ending counts. Except on the timeout thread, the future is then done. */
  private boolean endFromOutside(Runnable completion) {
    EndingFromOutside mine = new EndingFromOutside(completion);
    Ending first = ending.compareAndExchange(null, mine);
    if (first != null) {
      if (!isDone() && first.awaitClose()) {
        first.completion.run();
      }
      return false;
    }
    Cancellation cancellation = Cancellation.begin(requireNonNull(last));
    last = null;
    TimeoutThread.avoid(() -> mine.closeAndComplete(cancellation));
    return true;
  }

  /**
   * Has the JDK complete this future as a dependent of the source, which it does in a loop. A call
   * of {@code complete} from a callback would take stack for each future of a chain.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // It is this future.
  private void follow(CompletionStage<V> source) {
    CompletableFuture<CompletionStage<V>> relay =
        new CompletableFuture<>() {
          @Override
          @SuppressWarnings("unchecked") // Only the thenCompose below asks.
          public <U> CompletableFuture<U> newIncompleteFuture() {
            return (CompletableFuture<U>) OwningFuture.this;
          }
        };
    // In this order, or thenCompose would take this future for new, and overwrite its result.
    relay.thenCompose(Function.identity());
    relay.complete(source);
  }

  private void completeWith(Outcome outcome) {
    if (outcome.failure() == null) {
      super.complete(valueOf(outcome));
    } else {
      super.completeExceptionally(asCompletionFailure(outcome.failure()));
    }
  }

  private CompletionStage<V> stageOf(Outcome outcome) {
    return outcome.failure() == null
        ? completedFuture(valueOf(outcome))
        : failedFuture(asCompletionFailure(outcome.failure()));
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // The last function gave a V.
  private V valueOf(Outcome outcome) {
    return (V) outcome.value();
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

  /** The consumer of the last node. */
  private final class Delivery extends Node {
    @Override
    void receive(Outcome outcome, Propagation propagation) {
      if (!ending.compareAndSet(null, new Ending(() -> completeWith(outcome)))) {
        propagation.discard(outcome);
        return;
      }
      last = null;
      if (propagation.callback == null || getNumberOfDependents() == 0) {
        completeWith(outcome);
      } else {
        OwningFuture.this.follow(propagation.callback.thenCompose(returned -> stageOf(outcome)));
      }
    }
  }
}
