package dev.smartref.samples.recipes;

import static com.google.common.truth.Truth.assertThat;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.testing.LeakCheck;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The recipes for executors and futures. */
@ExtendWith(LeakCheck.class)
class TaskRecipesTest {
  private Path path;

  static List<ExecutorService> pools() {
    return List.of(
        Executors.newFixedThreadPool(1), Executors.newScheduledThreadPool(1), new ForkJoinPool(1));
  }

  @BeforeEach
  void writeOneByte(@TempDir Path folder) throws IOException {
    path = Files.writeString(folder.resolve("file"), "a");
  }

  @Test
  void aTaskLeavesNoOwnerWhetherItRunsIsCancelledOrIsRejected() throws Exception {
    ExecutorService executor = Executors.newSingleThreadExecutor();
    try (OpenFileRef file = OpenFileRef.make(path)) {
      assertThat(Background.sizeOf(file, executor).get()).isEqualTo(1);
      Background.sizeOf(file, neverRuns -> {}).cancel(false);
      executor.shutdown();
      assertThrows(RejectedExecutionException.class, () -> Background.sizeOf(file, executor));

      assertThat(file.useCount()).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @MethodSource("pools")
  void stoppingAnyPoolClosesTheOwnersOfItsWaitingTasks(ExecutorService pool) throws Exception {
    Workers workers = new Workers(pool);
    try (OpenFileRef file = OpenFileRef.make(path)) {
      assertThat(Background.sizeOf(file, workers).get()).isEqualTo(1);
      CompletableFuture<Void> gate = occupy(workers);
      List<CompletableFuture<Long>> waiting =
          Stream.generate(() -> Background.sizeOf(file, workers)).limit(3).toList();
      assertThat(file.useCount()).isEqualTo(4);

      workers.shutdownNow();
      assertThat(file.useCount()).isEqualTo(1);
      assertThat(waiting.stream().allMatch(Future::isCancelled)).isTrue();
      assertThrows(RejectedExecutionException.class, () -> Background.sizeOf(file, workers));
      gate.complete(null);
      assertThat(pool.awaitTermination(1, MINUTES)).isTrue();
    }
  }

  @Test
  void aFileIsClosedWhetherItComesInTimeOrAfterTheTimeoutOrACancellation() throws Exception {
    // LeakCheck fails this test if one of the three stays open.
    CompletableFuture<OpenFileRef> inTime = new CompletableFuture<>();
    Future<Long> size = Background.sizeWithin(inTime, Duration.ofMinutes(1));
    Background.open(path, inTime);
    assertThat(size.get()).isEqualTo(1);

    CompletableFuture<OpenFileRef> late = new CompletableFuture<>();
    assertThat(failureOf(Background.sizeWithin(late, Duration.ofMillis(1))))
        .isInstanceOf(TimeoutException.class);
    Background.open(path, late);

    CompletableFuture<OpenFileRef> cancelled = new CompletableFuture<>();
    cancelled.cancel(false);
    Background.open(path, cancelled);
  }

  @Test
  void aFileThatCannotBeOpenedFailsItsUser() {
    CompletableFuture<OpenFileRef> opening = new CompletableFuture<>();
    Background.open(path.resolveSibling("missing"), opening);
    assertThat(failureOf(Background.sizeWithin(opening, Duration.ofMinutes(1))))
        .isInstanceOf(NoSuchFileException.class);
  }

  @Test
  void anIndexerIsDestroyedOnItsOwnWorkerWhichThenEnds() throws Exception {
    ExecutorService worker = Executors.newSingleThreadExecutor();
    CompletableFuture<Void> gate = occupy(worker);
    try (OpenFileRef file = OpenFileRef.make(path)) {
      Future<Long> size;
      try (IndexerRef indexer = IndexerRef.make(worker, file)) {
        size = indexer.get().size();
      }
      assertThat(worker.isShutdown()).isFalse();

      gate.complete(null);
      assertThat(size.get(1, MINUTES)).isEqualTo(1);
      assertThat(file.useCount()).isEqualTo(1);
      assertThat(worker.awaitTermination(1, MINUTES)).isTrue();
    }
  }

  /** Keeps the executor's one thread busy until the result is completed, through interrupts. */
  @SuppressWarnings("ThreadPriorityCheck") // A ForkJoinPool would add a thread for a join().
  private static CompletableFuture<Void> occupy(Executor executor) throws InterruptedException {
    CompletableFuture<Void> gate = new CompletableFuture<>();
    CountDownLatch started = new CountDownLatch(1);
    executor.execute(
        () -> {
          started.countDown();
          while (!gate.isDone()) {
            Thread.yield();
          }
        });
    started.await();
    return gate;
  }

  private static Throwable failureOf(Future<?> future) {
    return assertThrows(ExecutionException.class, future::get).getCause();
  }
}
