package dev.smartref.extremes;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.Ref;
import dev.smartref.RefFuture;
import dev.smartref.RefQueue;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import dev.smartref.kinds.Tally;
import dev.smartref.kinds.Threads;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Futures and queues of any size, on a small stack. Quadratic work would not end in time. */
@Tag("large")
class LongChainsTest {
  private static final int STEPS = 100_000;

  @SuppressWarnings("ImmutableEnumChecker")
  enum Step {
    MAKE((earlier, tally) -> earlier.thenMake(lent -> tally.make())),
    DIRECT_EXECUTOR((earlier, tally) -> earlier.thenMake(lent -> tally.make(), Runnable::run)),
    COMPOSE((earlier, tally) -> earlier.thenCompose(lent -> RefFuture.of(tally.make()))),
    NESTED((earlier, tally) -> RefFuture.of(tally.make()).thenCompose(lent -> earlier)),
    COMBINE_LEFT((earlier, tally) -> earlier.thenCombine(RefFuture.of(tally.make()), (a, b) -> b)),
    COMBINE_RIGHT((earlier, tally) -> RefFuture.of(tally.make()).thenCombine(earlier, (a, b) -> a)),
    RECOVER((earlier, tally) -> earlier.recover(failure -> tally.make())),
    TIMEOUT((earlier, tally) -> earlier.orTimeout(Duration.ofDays(1))),
    THROUGH_THE_JDK((earlier, tally) -> RefFuture.take(earlier.thenUse(lent -> tally.make())));

    final BiFunction<RefFuture<Tally.Resource>, Tally, RefFuture<Tally.Resource>> add;

    Step(BiFunction<RefFuture<Tally.Resource>, Tally, RefFuture<Tally.Resource>> add) {
      this.add = add;
    }
  }

  private final Tally tally = new Tally();
  private final CompletableFuture<Tally.Resource> start = new CompletableFuture<>();

  @ParameterizedTest
  @EnumSource
  void aChainCompletes(Step step) throws Throwable {
    Threads.onSmallStack(
        () -> {
          RefFuture<Tally.Resource> end = chainOf(step);
          start.complete(tally.make());
          end.await(Duration.ZERO).close();
        });
    tally.assertEachClosedOnce();
  }

  @ParameterizedTest
  @EnumSource
  void aChainFails(Step step) throws Throwable {
    Threads.onSmallStack(
        () -> {
          try (RefFuture<Tally.Resource> end = chainOf(step)) {
            start.completeExceptionally(new IOException());
            assertThat(end.toString()).contains(step == Step.RECOVER ? "ready" : "failed");
          }
        });
    tally.assertEachClosedOnce();
  }

  @ParameterizedTest
  @EnumSource
  void aChainCloses(Step step) throws Throwable {
    Threads.onSmallStack(
        () -> {
          chainOf(step).close();
          start.complete(tally.make());
        });
    tally.assertEachClosedOnce();
  }

  @Test
  void futuresAndQueuesNestToAnyDepth() throws Throwable {
    Threads.onSmallStack(
        () -> {
          AutoCloseable outer = tally.make();
          for (int depth = 0; depth < STEPS; depth++) {
            RefQueue<AutoCloseable> queue = RefQueue.bounded(1);
            queue.put(outer);
            outer = RefFuture.of(queue);
          }
          outer.close();
        });
    tally.assertEachClosedOnce();
  }

  @Test
  void aMillionQueuedOwnersClose() throws Throwable {
    Life life = new Life();
    Threads.onSmallStack(
        () -> {
          try (RefQueue<Ref<Probe>> queue = RefQueue.unbounded()) {
            for (int i = 0; i < 1_000_000; i++) {
              queue.put(Kind.SUBCLASS.make(life));
            }
          }
        });
    assertThat(life.destructions()).isEqualTo(1_000_000);
  }

  private RefFuture<Tally.Resource> chainOf(Step step) {
    RefFuture<Tally.Resource> end = RefFuture.take(start);
    for (int i = 0; i < STEPS; i++) {
      end = step.add.apply(end, tally);
    }
    return end;
  }
}
