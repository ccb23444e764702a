package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.smartref.Ref;
import dev.smartref.RefFuture;
import dev.smartref.RefTasks;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;

/** A slow destructor after one timeout holds up no other. */
@SuppressWarnings("FutureReturnValueIgnored") // A timeout returns its own future.
class TimeoutThreadTest {
  private static final Executor NEVER_RUNS = task -> {};

  private final CountDownLatch destroying = new CountDownLatch(1);
  private final CountDownLatch mayEnd = new CountDownLatch(1);
  private final Life life =
      new Life()
          .onDestroy(
              () -> {
                destroying.countDown();
                mayEnd.await();
              });

  @AfterEach
  void letTheDestructorEnd() {
    mayEnd.countDown();
  }

  @ContractTest
  void whenATaskTimesOut(Kind kind) throws Exception {
    check(RefTasks.runAsync(kind.make(life), Ref::get, NEVER_RUNS).orTimeout(1, MILLISECONDS));
  }

  @ContractTest
  void whenAChainTimesOut(Kind kind) throws Exception {
    check(
        RefFuture.of(kind.make(life))
            .thenMake(Ref::move, NEVER_RUNS)
            .orTimeout(Duration.ofMillis(1))
            .thenAccept(Ref::get));
  }

  @ContractTest
  void whenAUsersStageTimesOut(Kind kind) throws Exception {
    CompletableFuture<String> write = new CompletableFuture<>();
    Future<?> sent = RefFuture.of(kind.make(life)).thenUseUntil(lent -> write);
    write.orTimeout(1, MILLISECONDS);
    check(sent);
  }

  @ContractTest
  void whenATimeoutBringsTheHandle(Kind kind) throws Exception {
    CompletableFuture<Ref<Probe>> stage = new CompletableFuture<>();
    Future<?> used = RefTasks.thenUse(stage, Ref::get);
    stage.completeOnTimeout(kind.makeShared(life), 1, MILLISECONDS);
    check(used);
  }

  @ContractTest
  void whenACallbackOnThatThreadClosesAFuture(Kind kind) throws Exception {
    onTimeoutThread(RefFuture.of(kind.make(life))::close).get(1, MINUTES);
    assertOtherTimeoutsFire();
  }

  @ContractTest
  void whenACallbackOnThatThreadAddsAStep(Kind kind) throws Exception {
    RefFuture<Ref<Probe>> ready = RefFuture.of(kind.make(life));
    CompletableFuture<Future<?>> used = new CompletableFuture<>();
    onTimeoutThread(() -> used.complete(ready.thenAccept(Ref::get))).get(1, MINUTES);
    check(used.join());
  }

  @ContractTest
  void whenThatThreadIsTheExecutor(Kind kind) throws Exception {
    check(RefTasks.runAsync(kind.make(life), Ref::get, timeoutThread()));
  }

  /** The future ends only after the close. */
  private void check(Future<?> future) throws Exception {
    assertOtherTimeoutsFire();
    assertThat(future.isDone()).isFalse();
    mayEnd.countDown();
    ((CompletableFuture<?>) future).handle((result, failure) -> null).get(1, MINUTES);
    assertThat(life.destructions()).isEqualTo(1);
  }

  private void assertOtherTimeoutsFire() throws Exception {
    assertThat(destroying.await(1, MINUTES)).isTrue();
    Future<String> other = new CompletableFuture<String>().completeOnTimeout("", 1, MILLISECONDS);
    assertThat(other.get(10, SECONDS)).isEmpty();
  }

  private static Future<?> onTimeoutThread(Runnable work) {
    return CompletableFuture.runAsync(work, timeoutThread());
  }

  private static Executor timeoutThread() {
    return CompletableFuture.delayedExecutor(1, MILLISECONDS, Runnable::run);
  }
}
