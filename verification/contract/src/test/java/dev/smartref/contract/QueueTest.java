package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;
import static dev.smartref.contract.DestructionTest.throwing;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.Ref;
import dev.smartref.RefQueue;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import dev.smartref.kinds.Tally;
import dev.smartref.kinds.Threads;
import dev.smartref.kinds.Waiter;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class QueueTest {
  private static final Duration SOON = Duration.ofMillis(1);
  private static final Duration NEVER = Duration.ofDays(365_000);

  private final Life life = new Life();
  private final Life refused = new Life();

  @ContractTest
  void ownersComeOutInOrderOnAnyThread(Kind kind) throws Throwable {
    List<Life> lives = List.of(new Life(), new Life(), new Life());
    try (RefQueue<Ref<Probe>> queue = RefQueue.unbounded();
        Ref<Probe> first = kind.make(lives.get(0))) {
      queue.put(first);
      assertThat(first.isPresent()).isFalse();
      assertThat(queue.offer(kind.make(lives.get(1)))).isTrue();
      assertThat(queue.offer(kind.make(lives.get(2)), NEVER)).isTrue();
      assertThat(queue.size()).isEqualTo(3);

      Threads.onAnotherThread(
          () ->
              assertThat(List.of(read(queue.take()), read(queue.poll()), read(queue.poll(NEVER))))
                  .isEqualTo(lives));
      assertThat(queue.poll()).isNull();
      assertThat(queue.poll(SOON)).isNull();
    }
    lives.forEach(each -> assertThat(each.destructions()).isEqualTo(1));
  }

  @ContractTest
  void aFullQueueClosesWhatItRefuses(Kind kind) throws Exception {
    try (RefQueue<Ref<Probe>> queue = full(kind)) {
      assertThat(queue.offer(kind.make(refused))).isFalse();
      assertThat(queue.offer(kind.make(refused), SOON)).isFalse();
      assertThrows(NullPointerException.class, () -> queue.offer(kind.make(refused), null));
      assertThat(refused.destructions()).isEqualTo(3);
      assertThat(life.destructions()).isEqualTo(0);
    }
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void anInterruptClosesWhatWasBeingPutAndTakesNothing(Kind kind) throws Exception {
    try (RefQueue<Ref<Probe>> queue = full(kind)) {
      List<Executable> calls =
          List.of(
              () -> queue.put(kind.make(refused)),
              () -> queue.offer(kind.make(refused), NEVER),
              queue::take,
              () -> queue.poll(NEVER));
      for (Executable call : calls) {
        Thread.currentThread().interrupt();
        assertThrows(InterruptedException.class, call);
      }
      CompletableFuture<Thread> putting = new CompletableFuture<>();
      Waiter producer =
          new Waiter(
              () -> {
                putting.complete(Thread.currentThread());
                assertThrows(InterruptedException.class, calls.get(0));
              });
      producer.startAndSeeItWait();
      putting.join().interrupt();
      producer.finish();

      assertThat(refused.destructions()).isEqualTo(3);
      assertThat(queue.size()).isEqualTo(1);
    }
  }

  @ContractTest
  void putWaitsForRoomAndTakeForAnOwner(Kind kind) throws Exception {
    try (RefQueue<Ref<Probe>> queue = full(kind)) {
      Waiter producer = new Waiter(() -> queue.put(kind.make(life)));
      producer.startAndSeeItWait();
      read(queue.take());
      producer.finish();
      read(queue.take());

      Waiter consumer = new Waiter(() -> read(queue.take()));
      consumer.startAndSeeItWait();
      queue.put(kind.make(life));
      consumer.finish();
      assertThat(life.destructions()).isEqualTo(3);
    }
  }

  @ContractTest
  void aFinishedQueueGivesWhatItHasAndTakesNothing(Kind kind) throws Exception {
    try (RefQueue<Ref<Probe>> queue = full(kind)) {
      queue.finish();
      assertThat(queue.toString()).isEqualTo("RefQueue[size=1, finished]");
      assertThat(read(queue.take())).isSameInstanceAs(life);
      assertThat(queue.take()).isNull();
      assertThat(queue.poll(NEVER)).isNull();

      assertThat(queue.offer(kind.make(refused))).isFalse();
      assertThat(queue.offer(kind.make(refused), NEVER)).isFalse();
      assertThat(assertThrows(IllegalStateException.class, () -> queue.put(kind.make(refused))))
          .hasMessageThat()
          .contains("is finished");
      assertThat(refused.destructions()).isEqualTo(3);
    }
  }

  @ContractTest
  void finishAndCloseWakeEveryWaitingThread(Kind kind) throws Exception {
    for (Consumer<RefQueue<?>> end :
        List.<Consumer<RefQueue<?>>>of(RefQueue::finish, RefQueue::close)) {
      try (RefQueue<Ref<Probe>> full = full(kind);
          RefQueue<Ref<Probe>> empty = RefQueue.bounded(1)) {
        Executable put =
            () -> assertThrows(IllegalStateException.class, () -> full.put(kind.make(refused)));
        Executable take = () -> assertThat(empty.take()).isNull();
        List<Waiter> waiters = Stream.of(put, put, take, take).map(Waiter::new).toList();
        waiters.forEach(Waiter::startAndSeeItWait);

        end.accept(full);
        end.accept(empty);
        for (Waiter waiter : waiters) {
          waiter.finish();
        }
      }
    }
    assertThat(refused.destructions()).isEqualTo(4);
    assertThat(life.destructions()).isEqualTo(2);
  }

  @ContractTest
  void closeGoesOldestFirstAndPastFailures(Kind kind) throws Exception {
    IOException first = new IOException();
    RuntimeException second = new RuntimeException();
    RefQueue<Ref<Probe>> queue = RefQueue.unbounded();
    queue.put(kind.make(new Life().onDestroy(throwing(first))));
    queue.put(kind.make(new Life().onDestroy(throwing(second))));
    queue.put(kind.make(life));

    assertThat(assertThrows(IOException.class, () -> queue.closeOrThrow(IOException.class)))
        .isSameInstanceAs(first);
    assertThat(first.getSuppressed()).asList().containsExactly(second);
    assertThat(life.destructions()).isEqualTo(1);
    assertThat(queue.toString()).isEqualTo("RefQueue[closed]");
    assertThat(queue.take()).isNull();
    queue.close();
  }

  @ContractTest
  void noDestructorRunsUnderTheLock(Kind kind) throws Exception {
    RefQueue<Ref<Probe>> queue = full(kind);
    life.onDestroy(MapTest.onAnotherThread(queue::size));
    queue.offer(kind.make(life));
    queue.offer(kind.make(life), SOON);
    queue.close();
    assertThrows(IllegalStateException.class, () -> queue.put(kind.make(life)));
    assertThat(life.destructions()).isEqualTo(4);
  }

  @Test
  void whoeverWinsEachResourceIsClosedOnce() throws Throwable {
    Tally tally = new Tally();
    for (int round = 0; round < 20; round++) {
      RefQueue<Tally.Resource> queue = RefQueue.bounded(2);
      Executable producer =
          () -> {
            while (queue.offer(tally.make(), NEVER)) {}
          };
      Executable consumer =
          () -> {
            Tally.Resource next;
            for (int i = 0; i < 50 && (next = queue.take()) != null; i++) {
              next.use();
              next.close();
            }
            queue.close();
          };
      Threads.race(producer, producer, consumer, consumer);
    }
    assertThat(tally.made()).isAtLeast(1000);
    tally.assertEachClosedOnce();
  }

  @Test
  void aQueueWithNoRoomIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> RefQueue.bounded(0));
  }

  private RefQueue<Ref<Probe>> full(Kind kind) throws InterruptedException {
    RefQueue<Ref<Probe>> queue = RefQueue.bounded(1);
    queue.put(kind.make(life));
    return queue;
  }

  private static Life read(Ref<Probe> owner) {
    try (owner) {
      return owner.get().life();
    }
  }
}
