package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.DestructionException;
import dev.smartref.Ref;
import dev.smartref.RefGroup;
import dev.smartref.RefMap;
import dev.smartref.RefTasks;
import dev.smartref.UniqueRef;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import dev.smartref.kinds.Threads;
import dev.smartref.kinds.Waiter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.junit.jupiter.api.function.Executable;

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

    // What the executor is given is the future itself.
    ((Future<?>) queue.get(0)).cancel(false);
    assertThat(future.isCancelled()).isTrue();
    assertThat(life.destructions()).isEqualTo(1);
    queue.get(0).run();
    assertThat(runs.get()).isEqualTo(0);
  }

  @ContractTest
  void aWayToEndAFutureSaysWhetherItDid(Kind kind) {
    List<Predicate<CompletableFuture<String>>> ways =
        List.of(
            future -> future.cancel(false),
            future -> future.complete("early"),
            future -> future.completeExceptionally(new IOException()));
    for (Predicate<CompletableFuture<String>> end : ways) {
      assertThat(end.test(RefTasks.supplyAsync(kind.make(), owner -> "late", queue::add))).isTrue();
      assertThat(end.test(RefTasks.supplyAsync(kind.make(), owner -> "done", Runnable::run)))
          .isFalse();
    }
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

  @ContractTest
  void howeverAWaitingTaskEndsItsOwnerIsClosedBeforeAnyoneCanTell(Kind kind) throws Exception {
    List<Consumer<CompletableFuture<String>>> endings =
        List.of(
            future -> future.cancel(false),
            future -> future.complete("early"),
            future -> future.completeExceptionally(new IOException()),
            future -> future.obtrudeValue("early"),
            future -> future.obtrudeException(new IOException()),
            future -> assertThat(future.completeAsync(() -> "early")).isSameInstanceAs(future),
            future ->
                assertThat(future.orTimeout(1, TimeUnit.NANOSECONDS)).isSameInstanceAs(future),
            future ->
                assertThat(future.completeOnTimeout("early", 1, TimeUnit.NANOSECONDS))
                    .isSameInstanceAs(future));
    for (Consumer<CompletableFuture<String>> ending : endings) {
      Life waiting = new Life();
      CompletableFuture<String> future =
          RefTasks.supplyAsync(kind.make(waiting), owner -> "ran", queue::add);
      List<Boolean> doneInDestructor = new ArrayList<>();
      waiting.onDestroy(() -> doneInDestructor.add(future.isDone()));
      Future<Integer> seen = future.handle((result, failure) -> waiting.destructions());

      ending.accept(future);
      assertThat(seen.get()).isEqualTo(1);
      assertThat(doneInDestructor).containsExactly(false);
    }
  }

  @ContractTest
  void aSecondCancellationWaitsForTheCloseAndAWorkerDoesNot(Kind kind) throws Exception {
    Future<?> future = RefTasks.runAsync(kind.make(life), Ref::get, queue::add);
    Waiter second = new Waiter(() -> assertThat(future.cancel(false)).isTrue());
    List<Boolean> doneInDestructor = new ArrayList<>();
    life.onDestroy(
        () -> {
          second.startAndSeeItWait();
          MapTest.onAnotherThread(queue.get(0)::run).run();
          doneInDestructor.add(future.isDone());
        });

    assertThat(future.cancel(false)).isTrue();
    second.finish();
    assertThat(doneInDestructor).containsExactly(false);
  }

  @ContractTest
  void aDestructorMayCancelTheFutureThatClosesIt(Kind kind) {
    Future<?> future = RefTasks.runAsync(kind.make(life), Ref::get, queue::add);
    life.onDestroy(() -> future.cancel(false));

    assertThat(future.cancel(false)).isTrue();
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aRefusedCompletionLeavesTheTaskToRunOnce(Kind kind) {
    AtomicInteger runs = new AtomicInteger();
    CompletableFuture<Integer> future =
        RefTasks.supplyAsync(kind.make(life), owner -> runs.incrementAndGet(), queue::add);
    assertThrows(NullPointerException.class, () -> future.completeExceptionally(null));
    assertThrows(NullPointerException.class, () -> future.obtrudeException(null));
    assertThrows(NullPointerException.class, () -> future.completeAsync(null));

    queue.get(0).run();
    queue.get(0).run();
    assertThat(future.getNow(null)).isEqualTo(1);
    assertThat(runs.get()).isEqualTo(1);
  }

  @ContractTest
  void failuresLookAsThoseOfTheJdksSupplyAsync(Kind kind) {
    List<RuntimeException> failures =
        List.of(
            new IllegalStateException(),
            new CancellationException(),
            new CompletionException(new IOException()),
            new CompletionException(new CancellationException()));
    for (RuntimeException failure : failures) {
      CompletableFuture<Object> jdks =
          CompletableFuture.supplyAsync(() -> fail(failure), Runnable::run);
      CompletableFuture<Object> ours =
          RefTasks.supplyAsync(kind.make(), owner -> fail(failure), Runnable::run);
      assertThat(outcomeOf(ours)).containsExactlyElementsIn(outcomeOf(jdks)).inOrder();
    }
  }

  @ContractTest
  void oneExceptionMayBeThrownByTheTaskAndTheDestructor(Kind kind) {
    RuntimeException failure = new RuntimeException();
    life.onDestroy(DestructionTest.throwing(failure));
    Future<?> future = RefTasks.supplyAsync(kind.make(life), owner -> fail(failure), Runnable::run);

    assertThat(assertThrows(ExecutionException.class, future::get))
        .hasCauseThat()
        .isSameInstanceAs(failure);
    assertThat(failure.getSuppressed()).isEmpty();
  }

  @ContractTest
  void anExceptionThatCannotDescribeItselfStillFailsTheFuture(Kind kind) {
    RuntimeException failure =
        new RuntimeException() {
          @Override
          public String getMessage() {
            throw new UnsupportedOperationException();
          }
        };
    CompletableFuture<?> future =
        RefTasks.supplyAsync(kind.make(), owner -> fail(failure), Runnable::run);
    assertThat(future.isCompletedExceptionally()).isTrue();
  }

  @ContractTest
  void aFailingHandlerDoesNotStopACancellation(Kind kind) throws Throwable {
    life.onDestroy(DestructionTest.throwing(new IOException()));
    Future<?> future = RefTasks.runAsync(kind.make(life), Ref::get, queue::add);
    Threads.onAnotherThread(
        () -> {
          Thread.currentThread()
              .setUncaughtExceptionHandler((thread, e) -> fail(new IllegalStateException()));
          assertThat(future.cancel(false)).isTrue();
        });
  }

  @ContractTest
  void aGroupOrAMapThatCannotBeDeliveredIsClosed(Kind kind) {
    RefGroup group = RefGroup.open();
    group.add(kind.make(life));
    RefMap<String, Probe> map = RefMap.create();
    map.store("key", kind.make(life));
    for (Object result : List.of(group, map)) {
      Future<?> future =
          RefTasks.supplyAsync(
              kind.make(),
              owner -> {
                ((Future<?>) queue.remove(0)).cancel(false);
                return result;
              },
              queue::add);
      queue.get(0).run();
      assertThat(future.isCancelled()).isTrue();
    }
    assertThat(life.destructions()).isEqualTo(2);
  }

  @ContractTest
  void aResultIsClosedIfTheExecutorThrowsAfterRunningTheTask(Kind kind) {
    assertThrows(
        RejectedExecutionException.class,
        () ->
            RefTasks.supplyAsync(
                kind.make(life),
                Ref::copy,
                task -> {
                  task.run();
                  throw new RejectedExecutionException();
                }));
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void theOwnerIsTakenEvenIfAnotherArgumentIsNull(Kind kind) {
    List<Executable> calls =
        List.of(
            () -> RefTasks.supplyAsync(kind.make(life), null, queue::add).join(),
            () -> RefTasks.supplyAsync(kind.make(life), Ref::get, null).join(),
            () -> RefTasks.runAsync(kind.make(life), null, queue::add).join(),
            () -> RefTasks.completeOrClose(null, kind.make(life)),
            () -> RefTasks.thenUse(CompletableFuture.completedStage(kind.make(life)), null).join());
    calls.forEach(call -> assertThrows(NullPointerException.class, call));
    assertThat(life.destructions()).isEqualTo(calls.size());
  }

  private static Object fail(RuntimeException failure) {
    throw failure;
  }

  /** All that a caller can learn about a failed future. */
  private static List<Object> outcomeOf(CompletableFuture<Object> future) {
    Throwable handled = future.handle((result, failure) -> failure).join();
    return List.of(
        future.isCancelled(),
        handled.getClass(),
        handled.getCause(),
        assertThrows(ExecutionException.class, future::get).getCause(),
        assertThrows(CompletionException.class, future::join).getCause());
  }
}
