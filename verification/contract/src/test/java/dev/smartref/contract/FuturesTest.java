package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.EmptyRefException;
import dev.smartref.Ref;
import dev.smartref.RefTasks;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import dev.smartref.kinds.Threads;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Handles that travel through futures: {@code thenUse} and {@code completeOrClose}. */
class FuturesTest {
  private final Life life = new Life();
  private final List<Runnable> queue = new ArrayList<>();
  private final CompletableFuture<Ref<Probe>> stage = new CompletableFuture<>();
  private final AtomicInteger runs = new AtomicInteger();

  @ContractTest
  void theHandleIsLentAndThenClosedBeforeTheFutureCompletes(Kind kind) {
    CompletableFuture<Integer> during =
        RefTasks.thenUse(stage, owner -> owner.get().life().destructions());
    CompletableFuture<Integer> after = during.thenApply(result -> life.destructions());

    stage.complete(kind.make(life));
    assertThat(during.getNow(null)).isEqualTo(0);
    assertThat(after.getNow(null)).isEqualTo(1);
  }

  @ContractTest
  void anExecutorMayRunTheTaskOnAnotherThread(Kind kind) throws Throwable {
    CompletableFuture<Life> used =
        RefTasks.thenUse(completedFuture(kind.make(life)), owner -> owner.get().life(), queue::add);
    assertThat(used.isDone()).isFalse();

    Threads.onAnotherThread(queue.get(0)::run);
    assertThat(used.getNow(null)).isSameInstanceAs(life);
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void afterATimeoutTheHandleIsClosedWhenItArrives(Kind kind) {
    CompletableFuture<Ref<Probe>> made =
        RefTasks.supplyAsync(kind.make(), owner -> kind.make(life), queue::add);
    Future<?> used = RefTasks.thenUse(made, this::count).orTimeout(1, TimeUnit.NANOSECONDS);
    assertThat(failureOf(used)).isInstanceOf(TimeoutException.class);

    queue.get(0).run();
    assertThat(life.destructions()).isEqualTo(1);
    assertThat(runs.get()).isEqualTo(0);
  }

  @ContractTest
  void aCancellationClosesAHandleThatWaitsForTheExecutor(Kind kind) {
    CompletableFuture<?> used = RefTasks.thenUse(stage, this::count, queue::add);
    CompletableFuture<Integer> seen = used.handle((result, failure) -> life.destructions());
    stage.complete(kind.make(life));

    used.cancel(false);
    queue.get(0).run();
    assertThat(seen.getNow(null)).isEqualTo(1);
    assertThat(runs.get()).isEqualTo(0);
  }

  @ContractTest
  void aResultThatComesTooLateIsClosed(Kind kind) {
    List<Future<?>> used = new ArrayList<>();
    used.add(
        RefTasks.thenUse(
            stage,
            owner -> {
              used.get(0).cancel(false);
              return owner.copy();
            }));

    stage.complete(kind.make(life));
    assertThat(used.get(0).isCancelled()).isTrue();
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aFailingTaskOrARejectionClosesTheHandleAndFailsTheFuture(Kind kind) {
    IOException failure = new IOException();
    Future<?> failed =
        RefTasks.thenUse(
            completedFuture(kind.make(life)),
            owner -> {
              throw failure;
            });
    Future<?> rejected =
        RefTasks.thenUse(
            completedFuture(kind.make(life)),
            this::count,
            task -> {
              throw new RejectedExecutionException();
            });

    assertThat(failureOf(failed)).isSameInstanceAs(failure);
    assertThat(failureOf(rejected)).isInstanceOf(RejectedExecutionException.class);
    assertThat(life.destructions()).isEqualTo(2);
  }

  @ContractTest
  void aSecondUserOfAStageFindsItsHandleEmpty(Kind kind) {
    try (Ref<Probe> kept = kind.make(life)) {
      stage.complete(kept.copy());
      Future<?> first = RefTasks.thenUse(stage, Ref::get, queue::add);
      Future<?> second = RefTasks.thenUse(stage, Ref::get);
      queue.get(0).run();

      assertThat(first.isDone()).isTrue();
      assertThat(failureOf(second)).isInstanceOf(EmptyRefException.class);
      kind.assertOwners(1, kept);
    }
  }

  @Test
  void aStageThatFailsOrGivesNullFailsTheFuture() {
    CompletableFuture<?> used = RefTasks.thenUse(stage, this::count);
    stage.cancel(false);
    assertThat(used.isCancelled()).isFalse();
    assertThat(failureOf(used)).isInstanceOf(CancellationException.class);

    assertThat(failureOf(RefTasks.thenUse(completedFuture((Ref<Probe>) null), this::count)))
        .hasMessageThat()
        .contains("gave null");
    assertThat(runs.get()).isEqualTo(0);
  }

  @ContractTest
  void completeOrCloseTakesTheHandleEitherWay(Kind kind) throws Throwable {
    Life late = new Life();
    try (Ref<Probe> first = kind.make(life);
        Ref<Probe> second = kind.make(late)) {
      assertThat(RefTasks.completeOrClose(stage, first)).isTrue();
      assertThat(RefTasks.completeOrClose(stage, second)).isFalse();
      assertThat(late.destructions()).isEqualTo(1);
      assertThat(first.isPresent()).isFalse();
    }
    assertThat(life.destructions()).isEqualTo(0);

    Threads.onAnotherThread(() -> stage.join().close());
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void completeOrCloseClosesWhatAFutureRefuses(Kind kind) {
    CompletableFuture<Ref<Probe>> minimal =
        (CompletableFuture<Ref<Probe>>) stage.minimalCompletionStage();
    assertThrows(
        UnsupportedOperationException.class,
        () -> RefTasks.completeOrClose(minimal, kind.make(life)));
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void whoeverWinsARaceTheHandleIsClosedOnce(Kind kind) throws Throwable {
    int rounds = 20;
    for (int round = 0; round < rounds; round++) {
      CompletableFuture<Ref<Probe>> source = new CompletableFuture<>();
      Future<?> used = RefTasks.thenUse(source, this::count);
      Threads.race(
          () -> RefTasks.completeOrClose(source, kind.make(life)),
          () -> source.cancel(false),
          () -> used.cancel(false));
    }
    assertThat(life.destructions()).isEqualTo(rounds);
  }

  @Test
  void aLongChainPassesAHandleOrAFailureOnInBoundedStack() throws Throwable {
    Threads.onSmallStack(
        () -> {
          CompletableFuture<Ref<Probe>> end = longChainFrom(stage);
          stage.complete(Kind.SUBCLASS.make(life));
          assertThat(end.isDone()).isTrue();
          assertThat(life.destructions()).isEqualTo(0);
          end.join().close();
          assertThat(life.destructions()).isEqualTo(1);

          CompletableFuture<Ref<Probe>> failing = new CompletableFuture<>();
          end = longChainFrom(failing);
          failing.cancel(false);
          assertThat(end.isCompletedExceptionally()).isTrue();
        });
  }

  @ContractTest
  void aMinimalStageWillDo(Kind kind) {
    CompletableFuture<Integer> used = RefTasks.thenUse(stage.minimalCompletionStage(), this::count);
    stage.complete(kind.make(life));
    assertThat(used.getNow(null)).isEqualTo(1);
    assertThat(life.destructions()).isEqualTo(1);
  }

  private static CompletableFuture<Ref<Probe>> longChainFrom(CompletableFuture<Ref<Probe>> start) {
    CompletableFuture<Ref<Probe>> end = start;
    for (int link = 0; link < 20_000; link++) {
      end = RefTasks.thenUse(link % 100 == 0 ? end.thenApply(same -> same) : end, Ref::move);
    }
    return end;
  }

  private int count(Ref<Probe> owner) {
    return runs.addAndGet(owner.isPresent() ? 1 : 100);
  }

  private static Throwable failureOf(Future<?> future) {
    return assertThrows(ExecutionException.class, future::get).getCause();
  }
}
