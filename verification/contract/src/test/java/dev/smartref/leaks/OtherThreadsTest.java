package dev.smartref.leaks;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.LeakException;
import dev.smartref.LeakScope;
import dev.smartref.SharedRef;
import dev.smartref.kinds.Threads;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Pools that are older than the scope, and closes that come late. */
class OtherThreadsTest {
  private final ExecutorService running = Executors.newSingleThreadExecutor();

  @BeforeEach
  void startPool() {
    runOn(running, () -> {});
  }

  @AfterEach
  void stopPool() {
    running.shutdown();
  }

  private static void runOn(Executor executor, Runnable task) {
    CompletableFuture.runAsync(task, executor).join();
  }

  private static String reportOf(LeakScope scope) {
    return assertThrows(LeakException.class, scope::close).getMessage();
  }

  @Test
  void aWrappedTaskIsInTheScopeUntilItEndsOrFails() {
    LeakScope scope = LeakScope.open();
    Executor wrapped = scope.wrap(running);

    runOn(wrapped, () -> SharedRef.adopt(1));
    assertThrows(CompletionException.class, () -> runOn(wrapped, () -> SharedRef.empty().get()));
    runOn(running, () -> SharedRef.adopt("someone else's"));

    assertThrows(NullPointerException.class, () -> wrapped.execute(null));
    assertThrows(NullPointerException.class, () -> scope.wrap(null));
    assertThat(reportOf(scope)).containsMatch("^1 handle .*\n\n.*Integer");
  }

  @Test
  void aScopeForAllThreadsLeavesThoseOfOtherScopesAlone() {
    LeakScope other = LeakScope.detached();
    LeakScope all = LeakScope.openForAllThreads();

    runOn(running, () -> SharedRef.adopt(1));
    runOn(other.wrap(running), () -> SharedRef.adopt("other's"));

    assertThat(reportOf(all)).containsMatch("^1 handle .*\n\n.*Integer");
    runOn(running, () -> SharedRef.adopt(2));
    assertThat(reportOf(other)).containsMatch("^1 handle .*\n\n.*String");
  }

  @Test
  void theNewestScopeForAllThreadsAnswers() {
    LeakScope outer = LeakScope.openForAllThreads();
    try (SharedRef<String> ref = SharedRef.adopt("outer")) {
      LeakScope inner = LeakScope.openForAllThreads();
      runOn(running, ref::copy);
      assertThat(reportOf(inner)).contains("String");
    }
    runOn(running, () -> SharedRef.adopt(1));

    assertThat(reportOf(outer)).containsMatch("^1 handle .*\n\n.*Integer");
  }

  @Test
  void aLateCloseCanBeAwaited() {
    try (LeakScope scope = LeakScope.open()) {
      ChildRef ref = ChildRef.make();
      assertThat(scope.awaitClosed(Duration.ofMillis(1))).isFalse();
      assertThat(scope.awaitClosed(Duration.ofSeconds(Long.MIN_VALUE))).isFalse();

      CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS, running).execute(ref::close);

      assertThat(scope.awaitClosed(ChronoUnit.FOREVER.getDuration())).isTrue();
    }
  }

  @Test
  void anInterruptEndsTheWait() {
    try (LeakScope scope = LeakScope.open();
        SharedRef<String> ref = SharedRef.adopt("open")) {
      Thread.currentThread().interrupt();

      assertThat(scope.awaitClosed(Duration.ofDays(1))).isFalse();
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void aHandleThatRacesTheEndOfItsScopeIsReportedExactlyOnce() throws Throwable {
    int leaks = 2_000;
    LeakScope outer = LeakScope.detached();
    LeakScope inner;
    try (LeakScope.Entry entry = outer.enter()) {
      inner = LeakScope.detached();
      SharedRef.adopt("so that both report");
    }
    runOn(inner.wrap(Runnable::run), () -> SharedRef.adopt("so that both report"));
    CompletableFuture<Void> underWay = new CompletableFuture<>();
    CompletableFuture<String> innerReport = underWay.thenApplyAsync(unused -> reportOf(inner));
    Runnable leak =
        () -> {
          for (int i = 0; i < leaks; i++) {
            SharedRef.adopt(i).copy().close();
            underWay.complete(null);
          }
        };

    Threads.race(
        () -> runOn(inner.wrap(Runnable::run), leak), () -> runOn(inner.wrap(Runnable::run), leak));

    // The copy that each thread has open just then counts too.
    int reported = countIn(innerReport.join()) + countIn(reportOf(outer)) - 2;
    assertThat(reported).isAtLeast(2 * leaks);
    assertThat(reported).isAtMost(2 * leaks + 2);
    assertDoesNotThrow(inner::close);
  }

  private static int countIn(String report) {
    return Integer.parseInt(report.substring(0, report.indexOf(' ')));
  }
}
