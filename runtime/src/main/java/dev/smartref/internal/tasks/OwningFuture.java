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
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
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
  @SuppressWarnings("rawtypes") // A class literal has no type arguments.
  private static final AtomicReferenceFieldUpdater<OwningFuture, Ending> ENDING =
      AtomicReferenceFieldUpdater.newUpdater(OwningFuture.class, Ending.class, "ending");

  /** The first one counts. It is set before this future is done. */
  private volatile @Nullable Ending ending;

  /**
   * Null once the ending is set, so that this does not retain what the functions captured. Plain:
   * only the thread that sets the ending clears it, and to run a call that has ended is harmless.
   */
  private @Nullable Node last;

  /** A way to complete this future. Any thread may carry it out, once {@link #awaitClose} ends. */
  private interface Ending {
    void carryOut();

    /** Returns whether it may now be carried out. */
    default boolean awaitClose() {
      return true;
    }
  }

  private static final class EndingFromOutside implements Ending {
    private final Runnable completion;
    private final CompletableFuture<@Nullable Void> closed = new CompletableFuture<>();
    private volatile @Nullable Thread closer;

    EndingFromOutside(Runnable completion) {
      this.completion = completion;
    }

    @Override
    public void carryOut() {
      completion.run();
    }

    void closeAndComplete(Cancellation cancellation) {
      closer = Thread.currentThread();
      Leftovers.runOrReport(cancellation);
      closed.complete(null);
      carryOut();
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean awaitClose() {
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
    OwningFuture<V> future = new OwningFuture<V>(call).delivering(call);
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
    if (last instanceof QueuedCall call) {
      OwningFuture<V> future = new OwningFuture<>(call);
      call.submitAs(future);
      call.follow(earlier);
      return future.delivering(call);
    }
    last.follow(earlier);
    Outcome ready = last.outcome();
    // A chain that has ended owns nothing.
    return ready == null ? new OwningFuture<V>(last).delivering(last) : futureOf(ready);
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

  private OwningFuture<V> delivering(Node node) {
    new Delivery().follow(node);
    return this;
  }

  /** Returns whether this ending counts. Except on the timeout thread, the future is then done. */
  private boolean endFromOutside(Runnable completion) {
    EndingFromOutside mine = new EndingFromOutside(completion);
    if (!ENDING.compareAndSet(this, null, mine)) {
      Ending first = requireNonNull(ending);
      if (!isDone() && first.awaitClose()) {
        first.carryOut();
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
      super.complete(OwningFuture.<V>valueOf(outcome));
    } else {
      super.completeExceptionally(asCompletionFailure(outcome.failure()));
    }
  }

  private static <V extends @Nullable Object> CompletableFuture<V> futureOf(Outcome outcome) {
    return outcome.failure() == null
        ? completedFuture(OwningFuture.<V>valueOf(outcome))
        : failedFuture(asCompletionFailure(outcome.failure()));
  }

  // The last function gave a V.
  @SuppressWarnings({"unchecked", "NullAway", "TypeParameterUnusedInFormals"})
  private static <V extends @Nullable Object> V valueOf(Outcome outcome) {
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
  private final class Delivery extends Node implements Ending {
    private @Nullable Outcome delivered;

    @Override
    void receive(Outcome outcome, Propagation propagation) {
      delivered = outcome;
      // Release: publishes the outcome. Pairs with the read in endFromOutside.
      if (!ENDING.compareAndSet(OwningFuture.this, null, this)) {
        propagation.discard(outcome);
        return;
      }
      last = null;
      if (propagation.callback == null || getNumberOfDependents() == 0) {
        carryOut();
      } else {
        OwningFuture.this.follow(propagation.callback.thenCompose(returned -> futureOf(outcome)));
      }
    }

    @Override
    public void carryOut() {
      completeWith(requireNonNull(delivered));
    }
  }
}
