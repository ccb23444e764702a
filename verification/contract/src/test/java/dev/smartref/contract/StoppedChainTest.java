package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.Ref;
import dev.smartref.RefFuture;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** Each way to stop a chain of {@link RefFuture} steps, at each of its steps. */
class StoppedChainTest {
  /** The tasks of {@link #chain}. */
  private static final int TASKS = 5;

  private static final Duration SOON = Duration.ofNanos(1);

  private final Deque<Runnable> waiting = new ConcurrentLinkedDeque<>();
  private final List<Life> lives = new ArrayList<>();
  private int accepts;
  private int failsAt;

  @ContractTest
  void unstoppedItRunsEveryStep(Kind kind) throws Exception {
    RefFuture<Ref<Probe>> chain = chain(kind, TASKS, -1);
    run(TASKS);
    chain.await(SOON).close();
    assertThat(lives).hasSize(TASKS);
    assertNothingIsLeft();
  }

  @ContractTest
  void aClose(Kind kind) throws Throwable {
    atEachStep(kind, RefFuture::close);
  }

  @ContractTest
  void aTimeout(Kind kind) throws Throwable {
    atEachStep(kind, chain -> assertFails(chain.orTimeout(SOON), TimeoutException.class));
  }

  @ContractTest
  void aTimedWait(Kind kind) throws Throwable {
    atEachStep(kind, chain -> assertThrows(TimeoutException.class, () -> chain.await(SOON)));
  }

  @ContractTest
  void anInterrupt(Kind kind) throws Throwable {
    atEachStep(
        kind,
        chain -> {
          Thread.currentThread().interrupt();
          assertThrows(InterruptedException.class, chain::await);
        });
  }

  @ContractTest
  void aCancellationOfTheLastFuture(Kind kind) throws Throwable {
    atEachStep(kind, chain -> chain.thenAccept(Ref::get).cancel(false));
    atEachStep(kind, chain -> chain.thenAccept(Ref::get, waiting::add).cancel(false));
    atEachStep(kind, chain -> chain.thenUseUntil(lent -> completedFuture(1)).cancel(false));
  }

  @ContractTest
  void aShutdownThatCancelsTheWaitingTasks(Kind kind) throws Throwable {
    atEachStep(
        kind,
        chain -> {
          waiting.forEach(task -> ((Future<?>) task).cancel(false));
          assertFails(chain, CancellationException.class);
        });
  }

  @ContractTest
  void aRejection(Kind kind) {
    for (int accepted = 0; accepted < TASKS; accepted++) {
      RefFuture<Ref<Probe>> chain = chain(kind, accepted, -1);
      run(TASKS);
      assertFails(chain, RejectedExecutionException.class);
      assertNothingIsLeft();
    }
  }

  @ContractTest
  void aFunctionThatThrows(Kind kind) {
    for (int failing = 0; failing < TASKS; failing++) {
      RefFuture<Ref<Probe>> chain = chain(kind, TASKS, failing);
      run(TASKS);
      assertFails(chain, IOException.class);
      assertThat(lives).hasSize(failing);
      assertNothingIsLeft();
    }
  }

  private void atEachStep(Kind kind, ThrowingConsumer<RefFuture<Ref<Probe>>> stop)
      throws Throwable {
    for (int done = 0; done < TASKS; done++) {
      RefFuture<Ref<Probe>> chain = chain(kind, TASKS, -1);
      run(done);
      stop.accept(chain);
      assertThat(lives).hasSize(done);
      assertNothingIsLeft();
    }
  }

  private RefFuture<Ref<Probe>> chain(Kind kind, int accepts, int failsAt) {
    this.accepts = accepts;
    this.failsAt = failsAt;
    lives.clear();
    return supply(kind)
        .thenMake(lent -> make(kind), this::submit)
        .thenCombine(supply(kind), (one, other) -> other.move())
        .thenCompose(lent -> supply(kind))
        .thenMake(Ref::copy)
        .thenMake(lent -> make(kind), this::submit);
  }

  private RefFuture<Ref<Probe>> supply(Kind kind) {
    return RefFuture.supplyAsync(() -> make(kind), this::submit);
  }

  private Ref<Probe> make(Kind kind) throws IOException {
    if (lives.size() == failsAt) {
      throw new IOException();
    }
    lives.add(new Life());
    return kind.make(lives.get(lives.size() - 1));
  }

  private void submit(Runnable task) {
    if (accepts-- <= 0) {
      throw new RejectedExecutionException();
    }
    waiting.add(task);
  }

  private void run(int most) {
    for (int i = 0; i < most && !waiting.isEmpty(); i++) {
      waiting.remove().run();
    }
  }

  /** All is closed by now, and a task that was left waiting does nothing. */
  private void assertNothingIsLeft() {
    lives.forEach(life -> assertThat(life.destructions()).isEqualTo(1));
    int made = lives.size();
    run(TASKS);
    assertThat(lives).hasSize(made);
  }

  private static void assertFails(RefFuture<?> future, Class<? extends Exception> type) {
    assertThat(assertThrows(ExecutionException.class, future::await).getCause()).isInstanceOf(type);
  }
}
