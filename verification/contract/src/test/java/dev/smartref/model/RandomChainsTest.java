package dev.smartref.model;

import static com.google.common.truth.Truth.assertThat;
import static java.util.concurrent.TimeUnit.MINUTES;

import dev.smartref.RefFuture;
import dev.smartref.kinds.Tally;
import dev.smartref.kinds.Threads;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Seeded random trees of {@link RefFuture} steps, whose events come in random order. */
class RandomChainsTest {
  private final Tally tally = new Tally();

  /** The work that is waiting: tasks, the ends of stages, and closes. */
  private final List<Runnable> events = new ArrayList<>();

  private boolean withTimeouts;

  @Test
  void inAnyOrderOfEventsEachResourceIsClosedOnceAndNotUsedAfter() throws Throwable {
    Threads.onSmallStack(
        () -> {
          for (int seed = 0; seed < 20_000; seed++) {
            start(new Random(seed));
            runEvents(new Random(seed));
          }
        });
    assertThat(tally.made()).isGreaterThan(50_000);
    tally.assertEachClosedOnce();
  }

  @Test
  @Tag("large")
  void alsoWhenThreadsAndTimeoutsRace() throws Throwable {
    withTimeouts = true;
    Thread.UncaughtExceptionHandler before = Thread.getDefaultUncaughtExceptionHandler();
    List<Throwable> unexpected = Collections.synchronizedList(new ArrayList<>());
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, late) -> {
          if (!isPlanned(late)) {
            unexpected.add(late);
          }
        });
    try {
      Executable worker =
          () -> {
            for (int seed = 0; seed < 10_000; seed++) {
              start(new Random(seed));
              runEvents(new Random(seed));
            }
          };
      Threads.race(worker, worker, worker);
      // The last timeouts may still be on their way, and add events.
      long deadline = System.nanoTime() + MINUTES.toNanos(1);
      do {
        Thread.sleep(50);
        runEvents(new Random(0));
      } while (tally.open() > 0 && System.nanoTime() < deadline);
    } finally {
      Thread.setDefaultUncaughtExceptionHandler(before);
    }
    assertThat(unexpected).isEmpty();
    tally.assertEachClosedOnce();
  }

  private void start(Random random) {
    if (!withTimeouts) {
      Thread.currentThread().setUncaughtExceptionHandler((thread, late) -> {});
    }
    RefFuture<Tally.Resource> tree = tree(random, 5, List.of());
    switch (random.nextInt(4)) {
      case 0 -> later(tree::close);
      case 1 -> cancelLater(tree.thenAccept(Tally.Resource::use, executor(random)));
      case 2 -> cancelLater(tree.thenUseUntil(lent -> stage(random, List.of(lent), () -> "")));
      default -> cancelLater(tree.thenAccept(Tally.Resource::use));
    }
  }

  /** Each function and stage of the tree uses all that the compositions around it were lent. */
  private RefFuture<Tally.Resource> tree(Random parent, int depth, List<Tally.Resource> around) {
    Random random = new Random(parent.nextLong());
    if (depth == 0) {
      return switch (random.nextInt(3)) {
        case 0 -> RefFuture.of(tally.make());
        case 1 -> RefFuture.take(stage(random, around, tally::make));
        default -> RefFuture.supplyAsync(() -> make(random, around), executor(random));
      };
    }
    RefFuture<Tally.Resource> earlier = tree(random, depth - 1, around);
    return switch (random.nextInt(withTimeouts ? 7 : 6)) {
      case 0 -> earlier.thenMake(lent -> make(random, with(around, lent)));
      case 1 -> earlier.thenMake(lent -> make(random, with(around, lent)), executor(random));
      case 2 -> earlier.thenCompose(lent -> tree(random, depth - 1, with(around, lent)));
      case 3 ->
          earlier.thenCombine(
              tree(random, depth - 1, around),
              (one, other) -> make(random, with(with(around, one), other)));
      case 4 -> earlier.recover(failure -> make(random, around));
      case 5 -> earlier.move();
      default -> earlier.orTimeout(Duration.ofNanos(random.nextInt(50_000)));
    };
  }

  private Tally.Resource make(Random random, List<Tally.Resource> used) throws IOException {
    used.forEach(Tally.Resource::use);
    if (random.nextInt(10) == 0) {
      throw new IOException();
    }
    return tally.make();
  }

  private <T> CompletionStage<T> stage(
      Random random, List<Tally.Resource> used, Supplier<T> value) {
    CompletableFuture<T> stage = new CompletableFuture<>();
    later(
        () -> {
          used.forEach(Tally.Resource::use);
          if (random.nextInt(10) == 0) {
            stage.completeExceptionally(new IOException());
          } else {
            stage.complete(value.get());
          }
        });
    return stage;
  }

  private Executor executor(Random random) {
    return switch (random.nextInt(12)) {
      case 0 ->
          task -> {
            throw new RejectedExecutionException();
          };
      case 1 -> Runnable::run;
      case 2 ->
          task -> {
            cancelLater((Future<?>) task);
            later(task);
          };
      default -> this::later;
    };
  }

  private void cancelLater(Future<?> future) {
    later(() -> later(() -> future.cancel(false)));
  }

  private synchronized void later(Runnable event) {
    events.add(event);
  }

  private synchronized Runnable nextEvent(Random random) {
    return events.isEmpty() ? null : events.remove(random.nextInt(events.size()));
  }

  private void runEvents(Random random) {
    for (Runnable event; (event = nextEvent(random)) != null; ) {
      event.run();
    }
  }

  private static boolean isPlanned(Throwable failure) {
    return failure instanceof IOException || failure instanceof RejectedExecutionException;
  }

  private static List<Tally.Resource> with(List<Tally.Resource> list, Tally.Resource more) {
    return Stream.concat(list.stream(), Stream.of(more)).toList();
  }
}
