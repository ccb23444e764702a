package dev.smartref.testing;

import static com.google.common.truth.Truth.assertThat;
import static dev.smartref.testing.Run.nameOf;
import static dev.smartref.testing.Run.open;

import dev.smartref.LeakScope;
import dev.smartref.SharedRef;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ThreadsTest {
  private static ExecutorService running;

  @BeforeAll
  static void startPool() throws Exception {
    running = Executors.newSingleThreadExecutor();
    running.submit(() -> {}).get();
  }

  @AfterAll
  static void stopPool() {
    running.shutdown();
  }

  @Test
  void aTestCoversARunningPoolThroughItsScope() {
    assertThat(Run.of(OnARunningPool.class).failures().keySet())
        .containsExactly("wrapped(LeakScope)");
  }

  @Test
  void theSettingCoversEveryPool() {
    Run run = Run.of(OnARunningPool.class, OnTheClassesPool.class).with(Run.THREADS, "all");

    assertThat(run.failures().keySet())
        .containsExactly("wrapped(LeakScope)", "plain()", "common()", "leaksThere()");
  }

  @Test
  void theSettingIsRefusedUnderParallelExecution() {
    Run run = Run.of(OnARunningPool.class).with(Run.THREADS, "all").inParallel(2);

    assertThat(run.failures().get(nameOf(OnARunningPool.class)))
        .hasMessageThat()
        .contains("smartref.leakcheck.threads=all cannot be used with parallel execution");
  }

  @ParameterizedTest
  @CsvSource({"threads, every", "wait, soon", "wait, -1s", "wait, 1 week", "wait, 1.5s"})
  void aBadSettingIsNamed(String key, String value) {
    Run run = Run.of(OnARunningPool.class).with("smartref.leakcheck." + key, value);

    assertThat(run.failures().get(nameOf(OnARunningPool.class)))
        .hasMessageThat()
        .contains("smartref.leakcheck." + key + " is \"" + value + "\", but must be");
  }

  @Test
  void everyParameterGetsTheScopeOfItsTestOrClass() {
    assertThat(Run.of(TakesScopes.class).failures()).isEmpty();
  }

  @Test
  void aWaitingWorkerIsNotBlamedForTheTestsThatItRunsMeanwhile() {
    Run run = Run.of(Helps.class).inParallel(1);

    assertThat(run.failures()).isEmpty();
    assertThat(Helps.helped).isTrue();
  }

  @ExtendWith(LeakCheck.class)
  static class OnARunningPool {
    @Test
    void wrapped(LeakScope scope) {
      CompletableFuture.runAsync(Run::open, scope.wrap(running)).join();
    }

    @Test
    void plain() {
      CompletableFuture.runAsync(Run::open, running).join();
    }

    @Test
    void common() throws InterruptedException {
      CountDownLatch leaked = new CountDownLatch(1);
      ForkJoinPool.commonPool()
          .execute(
              () -> {
                open();
                leaked.countDown();
              });
      leaked.await();
    }

    @Test
    void tidy() {
      CompletableFuture.supplyAsync(Run::open, running).join().close();
    }
  }

  @ExtendWith(LeakCheck.class)
  static class OnTheClassesPool {
    static ExecutorService pool;

    @BeforeAll
    static void start() throws Exception {
      pool = Executors.newSingleThreadExecutor();
      pool.submit(() -> {}).get();
    }

    @AfterAll
    static void stop() {
      pool.shutdown();
    }

    @Test
    void leaksThere() {
      CompletableFuture.runAsync(Run::open, pool).join();
    }
  }

  @ExtendWith(LeakCheck.class)
  static class TakesScopes {
    static LeakScope ofClass;
    final LeakScope ofConstructor;

    TakesScopes(LeakScope scope) {
      ofConstructor = scope;
    }

    @BeforeAll
    static void setUp(LeakScope scope) {
      ofClass = scope;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void runs(int number, LeakScope scope) {
      assertThat(scope).isSameInstanceAs(ofConstructor);
      SharedRef<String> ref = open();
      assertThat(scope.awaitClosed(Duration.ZERO)).isFalse();
      assertThat(ofClass.awaitClosed(Duration.ZERO)).isTrue();
      ref.close();
    }
  }

  /**
   * Whichever way round the one worker takes these, a leaking test is still queued in the second.
   */
  @TestMethodOrder(MethodOrderer.MethodName.class)
  @Execution(ExecutionMode.CONCURRENT)
  static class Helps {
    static volatile Thread checked;
    static volatile boolean helped;

    @Test
    void aLeaksUnchecked() {
      helped |= checked == Thread.currentThread();
      open();
    }

    @Test
    @ExtendWith(LeakCheck.class)
    void bWaits() {
      checked = Thread.currentThread();
      ForkJoinTask.helpQuiesce();
      checked = null;
    }

    @Test
    void cLeaksUnchecked() {
      aLeaksUnchecked();
    }
  }
}
