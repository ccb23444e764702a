package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;
import static dev.smartref.contract.DestructionTest.throwing;
import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.DestructionException;
import dev.smartref.Ref;
import dev.smartref.RefFuture;
import dev.smartref.RefTasks;
import dev.smartref.UniqueRef;
import dev.smartref.Weak;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import dev.smartref.kinds.Tally;
import dev.smartref.kinds.Threads;
import dev.smartref.kinds.Waiter;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** What each method of a {@link RefFuture} means. */
class RefFutureTest {
  private static final Duration SOON = Duration.ofMillis(1);
  private static final Duration NEVER = Duration.ofDays(365_000);

  private final Life life = new Life();
  private final Life next = new Life();
  private final List<Runnable> tasks = new ArrayList<>();
  private final CompletableFuture<Ref<Probe>> stage = new CompletableFuture<>();

  @ContractTest
  void itTakesAHandleThatAnyThreadMayThenAwait(Kind kind) throws Throwable {
    Ref<Probe> given = kind.make(life);
    RefFuture<Ref<Probe>> future = RefFuture.of(given);
    assertThat(given.isPresent()).isFalse();
    assertThat(future.toString()).isEqualTo("RefFuture[ready]");

    Threads.onAnotherThread(
        () -> {
          try (Ref<Probe> result = future.await()) {
            future.close();
            assertThat(life.destructions()).isEqualTo(0);
          }
        });
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void closeClosesTheResultNowOrWhenItComes(Kind kind) {
    RefFuture.of(kind.make(life)).close();
    assertThat(life.destructions()).isEqualTo(1);

    RefFuture<Ref<Probe>> pending = RefFuture.take(stage);
    assertThat(pending.toString()).isEqualTo("RefFuture[pending]");
    pending.close();
    assertThat(stage.complete(kind.make(life))).isTrue();
    assertThat(life.destructions()).isEqualTo(2);
  }

  @ContractTest
  void aConsumedFutureIsEmpty(Kind kind) throws Exception {
    RefFuture<Ref<Probe>> consumed = RefFuture.of(kind.make(life));
    try (RefFuture<Ref<Probe>> moved = consumed.move()) {
      consumed.close();
      assertThat(consumed.toString()).isEqualTo("RefFuture[empty]");
      List<Executable> calls =
          List.of(
              consumed::move,
              consumed::await,
              () -> consumed.await(SOON),
              () -> consumed.thenMake(Ref::move),
              () -> consumed.thenCompose(RefFuture::of),
              () -> consumed.recover(failure -> null),
              () -> consumed.orTimeout(SOON),
              () -> consumed.thenUse(Ref::get).join(),
              () -> consumed.thenUseUntil(lent -> stage).join(),
              () -> consumed.thenCombine(RefFuture.of(kind.make(next)), (one, other) -> one),
              () -> RefFuture.of(kind.make(next)).thenCombine(consumed, (one, other) -> one));
      calls.forEach(call -> assertThrows(IllegalStateException.class, call));
      assertThat(life.destructions()).isEqualTo(0);
      assertThat(next.destructions()).isEqualTo(2);
    }
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aStepThatRefusesAnArgumentClosesTheFuture(Kind kind) {
    List<Consumer<RefFuture<Ref<Probe>>>> calls =
        List.of(
            future -> future.thenMake(null),
            future -> future.thenMake(Ref::move, null),
            future -> future.thenCompose(null),
            future -> future.thenCombine(null, (one, other) -> one),
            future -> future.thenCombine(RefFuture.of(kind.make(next)), null),
            future -> future.recover(null),
            future -> future.orTimeout(null),
            future -> future.thenUse(null).join(),
            future -> future.thenAccept(null).join(),
            future -> future.thenAccept(Ref::get, null).join(),
            future -> future.thenUseUntil(null).join());
    for (Consumer<RefFuture<Ref<Probe>>> call : calls) {
      assertThrows(NullPointerException.class, () -> call.accept(RefFuture.of(kind.make(life))));
    }
    assertThat(life.destructions()).isEqualTo(calls.size());
    assertThat(next.destructions()).isEqualTo(1);
  }

  @ContractTest
  void thenMakeLendsItsInputAndClosesItUnlessItIsMoved(Kind kind) throws Throwable {
    RefFuture<Ref<Probe>> future =
        RefFuture.supplyAsync(() -> kind.make(life), tasks::add)
            .thenMake(Ref::move)
            .thenMake(lent -> lent)
            .thenMake(lent -> kind.make(lent.isPresent() ? next : null), tasks::add);
    Threads.onAnotherThread(tasks.get(0)::run);
    assertThat(life.destructions()).isEqualTo(0);
    Threads.onAnotherThread(tasks.get(1)::run);
    assertThat(life.destructions()).isEqualTo(1);

    try (Ref<Probe> result = future.await(NEVER)) {
      assertThat(result.get().life()).isSameInstanceAs(next);
    }
  }

  @Test
  void aResourceThatCannotMoveIsPassedOnAsItIs() throws Exception {
    Tally tally = new Tally();
    Tally.Resource resource = tally.make();
    try (Tally.Resource result =
        RefFuture.of(resource)
            .thenMake(lent -> lent)
            .thenCompose(RefFuture::of)
            .thenCombine(RefFuture.of(tally.make()), (one, other) -> one)
            .await()) {
      assertThat(result).isSameInstanceAs(resource);
      assertThat(tally.open()).isEqualTo(1);
    }
    tally.assertEachClosedOnce();
  }

  @ContractTest
  void weakAndUniqueHandlesAreMovedToo(Kind kind) {
    try (Ref<Probe> kept = kind.make(life);
        Weak<Probe> weak = kept.weak();
        UniqueRef<Ref<Probe>> unique = UniqueRef.adopt(kept.copy());
        RefFuture<Weak<Probe>> ofWeak = RefFuture.of(weak);
        RefFuture<UniqueRef<Ref<Probe>>> ofUnique = RefFuture.of(unique)) {
      assertThat(weak.isExpired()).isTrue();
      assertThat(unique.isPresent()).isFalse();
      assertThat(kept.weakCount()).isEqualTo(1);
    }
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void afterStartsFromAPlainValueUnlessItWasClosed(Kind kind) throws Exception {
    CompletableFuture<Life> lives = new CompletableFuture<>();
    RefFuture.after(lives, value -> RefFuture.of(kind.make(next))).close();
    RefFuture<Ref<Probe>> wanted = RefFuture.after(lives, value -> RefFuture.of(kind.make(value)));

    assertThat(lives.complete(life)).isTrue();
    wanted.await().close();
    assertThat(life.destructions()).isEqualTo(1);
    assertThat(next.destructions()).isEqualTo(0);
  }

  @ContractTest
  void thenComposeKeepsItsInputUntilTheWorkStopsAlsoAfterAClose(Kind kind) {
    RefFuture.of(kind.make(life)).thenCompose(lent -> RefFuture.take(stage)).close();
    assertThat(life.destructions()).isEqualTo(0);

    stage.complete(kind.make(next));
    assertThat(life.destructions()).isEqualTo(1);
    assertThat(next.destructions()).isEqualTo(1);
  }

  @ContractTest
  void thenComposeKeepsItsInputUntilTheWorkStopsAlsoAfterATimeout(Kind kind) {
    RefFuture<Ref<Probe>> inner =
        RefFuture.of(kind.make(life)).thenCompose(lent -> RefFuture.take(stage).orTimeout(SOON));
    RefFuture<Ref<Probe>> outer =
        RefFuture.of(kind.make(life))
            .thenCompose(lent -> RefFuture.take(stage.thenApply(first -> kind.make(next))))
            .orTimeout(SOON);
    assertThat(failureOf(inner)).isInstanceOf(TimeoutException.class);
    assertThat(failureOf(outer)).isInstanceOf(TimeoutException.class);
    assertThat(life.destructions()).isEqualTo(0);

    stage.complete(kind.make(next));
    assertThat(life.destructions()).isEqualTo(2);
    assertThat(next.destructions()).isEqualTo(2);
  }

  @ContractTest
  void thenCombineLendsBothInOrderAndClosesThem(Kind kind) throws Exception {
    RefFuture<Ref<Probe>> both =
        RefFuture.take(stage)
            .thenCombine(RefFuture.of(kind.make(next)), (one, other) -> one.copy());
    stage.complete(kind.make(life));

    assertThat(next.destructions()).isEqualTo(1);
    try (Ref<Probe> result = both.await()) {
      assertThat(result.get().life()).isSameInstanceAs(life);
    }
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void ifOneSideOfACombinationFailsTheOtherIsClosedNowOrWhenItComes(Kind kind) {
    IOException failure = new IOException();
    CompletableFuture<Ref<Probe>> failed = failedFuture(failure);
    List<RefFuture<Ref<Probe>>> combinations =
        List.of(
            RefFuture.of(kind.make(life)).thenCombine(RefFuture.take(failed), (one, other) -> one),
            RefFuture.take(failed).thenCombine(RefFuture.of(kind.make(life)), (one, other) -> one),
            RefFuture.take(stage).thenCombine(RefFuture.take(failed), (one, other) -> one));
    combinations.forEach(both -> assertThat(failureOf(both)).isSameInstanceAs(failure));
    assertThat(life.destructions()).isEqualTo(2);

    stage.complete(kind.make(life));
    assertThat(life.destructions()).isEqualTo(3);
  }

  @Test
  void aCombinationOfTwoFailedFuturesShowsBothFailures() {
    IOException second = new IOException();
    RefFuture<Ref<Probe>> first = RefFuture.take(failedFuture(new IOException()));
    RefFuture<?> both =
        first.thenCombine(RefFuture.take(failedFuture(second)), (one, other) -> one);
    assertThat(failureOf(both).getSuppressed()).asList().containsExactly(second);
  }

  @ContractTest
  void recoverGetsTheFailureUnwrappedAndLetsAResultPass(Kind kind) throws Exception {
    IOException failure = new IOException();
    List<Throwable> seen = new ArrayList<>();
    RefTasks.Task<Throwable, Ref<Probe>> fallback =
        cause -> {
          seen.add(cause);
          return kind.make(life);
        };
    RefFuture<Ref<Probe>> future =
        RefFuture.take(stage.thenApply(same -> same)).recover(fallback).recover(fallback);
    stage.completeExceptionally(failure);

    future.await().close();
    assertThat(seen).containsExactly(failure);
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aResultThatComesInTimePassesATimeout(Kind kind) throws Exception {
    RefFuture<Ref<Probe>> future = RefFuture.take(stage).orTimeout(NEVER);
    stage.complete(kind.make(life));
    try (Ref<Probe> result = future.orTimeout(Duration.ZERO).await()) {
      assertThat(result.get().life().destructions()).isEqualTo(0);
    }
  }

  @ContractTest
  void thenUseUntilKeepsTheResultUntilTheWriteEnds(Kind kind) {
    CompletableFuture<String> write = new CompletableFuture<>();
    CompletableFuture<String> sent = RefFuture.of(kind.make(life)).thenUseUntil(lent -> write);
    CompletableFuture<String> seen = sent.thenApply(text -> text + life.destructions());
    RefFuture.of(kind.make(next)).thenUseUntil(lent -> write).cancel(true);
    assertThat(life.destructions() + next.destructions()).isEqualTo(0);

    assertThat(write.complete("destroyed: ")).isTrue();
    assertThat(seen.getNow(null)).isEqualTo("destroyed: 1");
    assertThat(next.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aFunctionThatGivesNullFailsTheFutureAndItsInputIsClosed(Kind kind) {
    List<RefFuture<?>> futures =
        List.of(
            RefFuture.of(kind.make(life)).thenMake(lent -> null),
            RefFuture.of(kind.make(life)).thenCompose(lent -> null),
            RefFuture.take(RefFuture.of(kind.make(life)).thenUseUntil(lent -> null)));
    futures.forEach(future -> assertThat(failureOf(future)).hasMessageThat().contains("gave null"));
    assertThat(life.destructions()).isEqualTo(3);
  }

  @ContractTest
  void aFailedCloseOfAnInputFailsTheFutureAndClosesWhatWasMade(Kind kind) {
    RuntimeException failure = new RuntimeException();
    life.onDestroy(throwing(failure));
    RefFuture<?> future = RefFuture.of(kind.make(life)).thenMake(lent -> kind.make(next));

    assertThat(future.toString()).isEqualTo("RefFuture[failed]");
    assertThat(failureOf(future)).isSameInstanceAs(failure);
    assertThat(next.destructions()).isEqualTo(1);
  }

  @ContractTest
  void closeGoesOnPastFailuresAndThrowsThemAsAGroupDoes(Kind kind) {
    life.onDestroy(throwing(new IOException()));
    next.onDestroy(throwing(new IOException()));
    Supplier<RefFuture<?>> twoWaiting =
        () ->
            RefFuture.of(kind.make(life))
                .thenMake(Ref::move, tasks::add)
                .thenCombine(RefFuture.of(kind.make(next)), (one, other) -> one);

    assertThat(assertThrows(DestructionException.class, twoWaiting.get()::close).getSuppressed())
        .hasLength(1);
    IOException itself =
        assertThrows(IOException.class, () -> twoWaiting.get().closeOrThrow(IOException.class));
    assertThat(itself.getSuppressed()).hasLength(1);
  }

  @ContractTest
  void aLateCloseThatFailsGoesToTheUncaughtExceptionHandler(Kind kind) throws Throwable {
    RuntimeException failure = new RuntimeException();
    List<Throwable> uncaught = new ArrayList<>();
    RefFuture.take(stage).close();
    Threads.onAnotherThread(
        () -> {
          Thread.currentThread().setUncaughtExceptionHandler((thread, e) -> uncaught.add(e));
          stage.complete(kind.make(life.onDestroy(throwing(failure))));
        });
    assertThat(uncaught).containsExactly(failure);
  }

  @ContractTest
  void aCloseWakesAThreadThatAwaits(Kind kind) throws Exception {
    RefFuture<Ref<Probe>> future = RefFuture.take(stage);
    Waiter waiter = new Waiter(() -> assertThrows(CancellationException.class, future::await));
    waiter.startAndSeeItWait();
    assertThrows(IllegalStateException.class, future::move);
    assertThrows(IllegalStateException.class, future::await);

    future.close();
    waiter.finish();
    stage.complete(kind.make(life));
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aResultWakesAThreadThatAwaits(Kind kind) throws Exception {
    RefFuture<Ref<Probe>> future = RefFuture.take(stage);
    Waiter waiter = new Waiter(() -> future.await().close());
    waiter.startAndSeeItWait();

    stage.complete(kind.make(life));
    waiter.finish();
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aResultThatComesThroughTheJdksStepsAfterATimeoutIsClosed(Kind kind) {
    CompletableFuture<Ref<Probe>> source = new CompletableFuture<>();
    CompletableFuture<Ref<Probe>> decorated =
        source
            .whenComplete((result, failure) -> {})
            .exceptionally(failure -> null)
            .thenCompose(CompletableFuture::completedFuture);
    assertThat(failureOf(RefFuture.take(decorated).orTimeout(SOON)))
        .isInstanceOf(TimeoutException.class);

    source.complete(kind.make(life));
    assertThat(life.destructions()).isEqualTo(1);
  }

  private static Throwable failureOf(RefFuture<?> future) {
    return assertThrows(ExecutionException.class, future::await).getCause();
  }
}
