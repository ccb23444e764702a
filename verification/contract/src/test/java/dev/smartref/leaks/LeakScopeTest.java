package dev.smartref.leaks;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.AlreadyOwnedException;
import dev.smartref.LeakException;
import dev.smartref.LeakScope;
import dev.smartref.SharedRef;
import dev.smartref.UniqueRef;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Plains;
import dev.smartref.kinds.Threads;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;

class LeakScopeTest {
  @Test
  void handlesFromBeforeTheScopeAreNotItsConcern() {
    try (SharedRef<String> before = SharedRef.adopt("before")) {
      assertThat(LeakReportTest.reportOf(before::copy)).startsWith("1 handle was never closed");
      assertDoesNotThrow(LeakScope.open()::close);
    }
  }

  @Test
  void theInnermostScopeReportsOnce() {
    try (LeakScope outer = LeakScope.open();
        SharedRef<String> ref = SharedRef.adopt("outer")) {
      LeakScope inner = LeakScope.open();
      ref.copy();

      assertThrows(LeakException.class, inner::close);
      inner.close();
    }
  }

  @Test
  void afterAnInnerScopeTheOuterOneTracksAgain() {
    String report =
        LeakReportTest.reportOf(
            () -> {
              LeakScope.open().close();
              SharedRef.adopt("late");
            });

    assertThat(report).startsWith("1 handle");
  }

  @Test
  void aThreadStartedInAScopeBelongsToIt() throws Throwable {
    try (LeakScope outer = LeakScope.open();
        SharedRef<String> ref = SharedRef.adopt("outer")) {
      LeakScope inner = LeakScope.open();
      Threads.race(ref::copy, () -> SharedRef.adopt("new"));

      assertThat(assertThrows(LeakException.class, inner::close))
          .hasMessageThat()
          .startsWith("2 handles");
    }
  }

  @Test
  void anOlderThreadIsFollowedOnlyWhereItOwnsTheScopesObjects() throws Exception {
    ExecutorService older = Executors.newSingleThreadExecutor();
    try (LeakScope other = LeakScope.detached()) {
      try (LeakScope.Entry entry = other.enter()) {
        older.submit(() -> {}).get();
      }
      LeakScope scope = LeakScope.open();
      try (ParentRef ref = ParentRef.make();
          ParentWeak weak = ref.weak()) {
        older.submit(ref::copy).get();
        older.submit(weak::lock).get();
        older.submit(() -> ParentRef.from(ref.get())).get();
        other.close();
        older.submit(() -> SharedRef.adopt("unrelated")).get();
      }

      assertThat(assertThrows(LeakException.class, scope::close))
          .hasMessageThat()
          .startsWith("3 handles");
    } finally {
      older.shutdown();
    }
  }

  @Test
  void aWorkerThatThePoolAddsMeanwhileIsNotTheScopes() throws Exception {
    ForkJoinPool pool = new ForkJoinPool(2);
    Callable<Void> leakOnASibling =
        () -> {
          try (LeakScope scope = LeakScope.open()) {
            CountDownLatch leaked = new CountDownLatch(1);
            pool.execute(
                () -> {
                  SharedRef.adopt("someone else's");
                  leaked.countDown();
                });
            leaked.await();
          }
          return null;
        };

    assertDoesNotThrow(() -> pool.submit(leakOnASibling).get());
    pool.shutdown();
  }

  @Test
  void aDetachedScopeTracksOnlyWhileEntered() {
    LeakScope scope = LeakScope.detached();
    SharedRef.adopt("before");
    try (LeakScope.Entry entry = scope.enter()) {
      SharedRef.adopt(1);
    }
    SharedRef.adopt("after");

    assertThat(assertThrows(LeakException.class, scope::close))
        .hasMessageThat()
        .doesNotContain("String");
  }

  @Test
  void aScopeMayBeClosedOnAnotherThread() throws Throwable {
    String report =
        LeakReportTest.reportOf(
            () -> {
              LeakScope inner = LeakScope.open();
              assertDoesNotThrow(() -> Threads.onAnotherThread(inner::close));
              SharedRef.adopt("for the outer scope");
            });

    assertThat(report).startsWith("1 handle");
  }

  @Test
  void adoptingACloseableTwiceIsRefusedUntilItsOwnerIsGone() {
    Life life = new Life();
    Plains.Plain object = new Plains.Plain(life);
    try (LeakScope scope = LeakScope.open()) {
      try (SharedRef<Plains.Plain> first = SharedRef.adopt(object)) {
        assertThat(assertThrows(AlreadyOwnedException.class, () -> SharedRef.adopt(object)))
            .hasMessageThat()
            .contains("close it twice");
        SharedRef.adopt(object, borrowed -> {}).close();
        assertThrows(AlreadyOwnedException.class, () -> UniqueRef.adopt(object));
        assertThat(life.destructions()).isEqualTo(0);
      }
      SharedRef.adopt(object).close();
    }
  }

  @Test
  void aThreadReturnsToTheScopeThatItWasInBefore() {
    try (LeakScope first = LeakScope.detached();
        LeakScope second = LeakScope.detached();
        LeakScope.Entry outer = first.enter()) {
      second.enter().close();
      SharedRef.adopt("first's");

      second.close();
      assertThrows(LeakException.class, first::close);
    }
  }

  @Test
  void aThreadLeavesAScopeThatItOpenedWhenThatCloses() {
    try (LeakScope first = LeakScope.detached()) {
      try (LeakScope.Entry entry = first.enter()) {
        LeakScope.open().close();
      }
      SharedRef.adopt("no one's");
      assertDoesNotThrow(first::close);
    }
  }

  @Test
  void aThreadOutsideEveryScopeIsFollowedWhereItOwnsAScopesObject() throws Throwable {
    LeakScope scope = LeakScope.open();
    try (ParentRef ref = ParentRef.make()) {
      Threads.onSmallStack(() -> ParentRef.from(ref.get()));
    }

    assertThat(assertThrows(LeakException.class, scope::close))
        .hasMessageThat()
        .contains("unclosed ParentRef");
  }
}
