package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.DestructionException;
import dev.smartref.Ref;
import dev.smartref.RefTasks;
import dev.smartref.UniqueRef;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import dev.smartref.kinds.Threads;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;

class TasksTest {
  private final Life life = new Life();
  private final List<Runnable> queue = new ArrayList<>();

  @ContractTest
  void aTaskOnAnotherThreadOwnsTheObjectUntilItReturns(Kind kind) throws Throwable {
    Ref<Probe> ref = kind.make(life);
    CompletableFuture<Integer> during =
        RefTasks.supplyAsync(ref, owner -> owner.get().life().destructions(), queue::add);
    CompletableFuture<Integer> after = during.thenApply(result -> life.destructions());
    assertThat(ref.isPresent()).isFalse();

    Threads.onAnotherThread(queue.get(0)::run);
    assertThat(during.getNow(null)).isEqualTo(0);
    assertThat(after.getNow(null)).isEqualTo(1);
  }

  @ContractTest
  void aFailingTaskAndAFailingDestructorAreBothReported(Kind kind) {
    IOException failure = new IOException();
    RuntimeException later = new RuntimeException();
    life.onDestroy(DestructionTest.throwing(later));

    Future<?> future =
        RefTasks.runAsync(
            kind.make(life),
            owner -> {
              throw failure;
            },
            Runnable::run);
    assertThat(assertThrows(ExecutionException.class, future::get))
        .hasCauseThat()
        .isSameInstanceAs(failure);
    assertThat(failure.getSuppressed()).asList().containsExactly(later);
  }

  @ContractTest
  void aRejectionClosesTheOwner(Kind kind) {
    ExecutorService executor = Executors.newSingleThreadExecutor();
    executor.shutdown();

    assertThrows(
        RejectedExecutionException.class,
        () -> RefTasks.runAsync(kind.make(life), Ref::get, executor));
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void cancellingAWaitingTaskClosesTheOwnerAtOnce(Kind kind) {
    AtomicInteger runs = new AtomicInteger();
    Future<?> future =
        RefTasks.runAsync(kind.make(life), owner -> runs.incrementAndGet(), queue::add);

    // As after shutdownNow(), which gives back only what the executor was given.
    ((Future<?>) queue.get(0)).cancel(false);
    assertThat(future.isCancelled()).isTrue();
    assertThat(life.destructions()).isEqualTo(1);
    queue.get(0).run();
    assertThat(runs.get()).isEqualTo(0);
  }

  @ContractTest
  void aCancelledTaskDoesNotStartWhileCallbacksRun(Kind kind) {
    AtomicInteger runs = new AtomicInteger();
    CompletableFuture<?> future =
        RefTasks.runAsync(kind.make(life), owner -> runs.incrementAndGet(), queue::add);
    Future<?> worker = future.whenComplete((result, failure) -> queue.get(0).run());

    future.cancel(false);
    assertThat(worker.isDone()).isTrue();
    assertThat(runs.get()).isEqualTo(0);
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aRunningTaskKeepsItsOwnerThroughCancellationAndItsResultIsClosed(Kind kind) {
    List<Integer> destructionsAfterCancel = new ArrayList<>();
    Future<?> future =
        RefTasks.supplyAsync(
            kind.make(life),
            owner -> {
              ((Future<?>) queue.get(0)).cancel(true);
              destructionsAfterCancel.add(life.destructions());
              return UniqueRef.adopt(owner.copy());
            },
            queue::add);

    queue.get(0).run();
    assertThat(future.isCancelled()).isTrue();
    assertThat(destructionsAfterCancel).containsExactly(0);
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aHandleAsTheResultIsUsableOnTheWaitingThread(Kind kind) throws Throwable {
    CompletableFuture<Ref<Probe>> future =
        RefTasks.supplyAsync(kind.make(), owner -> kind.make(life), queue::add);

    Threads.onAnotherThread(queue.get(0)::run);
    assertThat(life.destructions()).isEqualTo(0);
    future.get().close();
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aResultIsClosedIfClosingTheOwnerFails(Kind kind) {
    Life failing = new Life().onDestroy(DestructionTest.throwing(new IOException()));
    Future<?> future =
        RefTasks.supplyAsync(kind.make(failing), owner -> kind.make(life), Runnable::run);

    assertThat(assertThrows(ExecutionException.class, future::get))
        .hasCauseThat()
        .isInstanceOf(DestructionException.class);
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void failuresAfterCancellationGoToTheUncaughtExceptionHandler(Kind kind) throws Throwable {
    RuntimeException ofDestructor = new RuntimeException();
    IOException ofTask = new IOException();
    List<Throwable> uncaught = new ArrayList<>();
    life.onDestroy(DestructionTest.throwing(ofDestructor));
    Future<?> waiting = RefTasks.runAsync(kind.make(life), Ref::get, queue::add);
    Future<?> running =
        RefTasks.runAsync(
            kind.make(),
            owner -> {
              ((Future<?>) queue.get(1)).cancel(false);
              throw ofTask;
            },
            queue::add);

    Threads.onAnotherThread(
        () -> {
          Thread.currentThread().setUncaughtExceptionHandler((thread, e) -> uncaught.add(e));
          waiting.cancel(false);
          queue.get(1).run();
        });
    assertThat(running.isCancelled()).isTrue();
    assertThat(uncaught).containsExactly(ofDestructor, ofTask).inOrder();
  }
}
