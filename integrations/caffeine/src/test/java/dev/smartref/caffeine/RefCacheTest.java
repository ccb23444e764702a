package dev.smartref.caffeine;

import static com.google.common.truth.Truth.assertThat;
import static dev.smartref.caffeine.Values.read;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.smartref.DestructionException;
import dev.smartref.EmptyRefException;
import dev.smartref.LeakException;
import dev.smartref.LeakScope;
import dev.smartref.Ref;
import dev.smartref.RefMap;
import dev.smartref.SharedRef;
import dev.smartref.annotation.Intrusive;
import dev.smartref.testing.LeakCheck;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What a cache shares with a map. Its executor runs nothing, so none of this needs one. */
@ExtendWith(LeakCheck.class)
class RefCacheTest {
  @Intrusive(name = "Page", confined = true)
  static class Page {}

  private final Values values = new Values();
  private RefCache<String, String> cache;

  @BeforeEach
  void create() {
    cache =
        RefCache.create(Caffeine.newBuilder().maximumSize(100).executor(task -> {}).recordStats());
  }

  @AfterEach
  void close() {
    cache.close();
  }

  @Test
  void eachLoadIsAnOwnerOfItsOwn() {
    SharedRef<String> given = values.make("a");
    cache.store("key", given);
    assertThat(given.isPresent()).isFalse();

    assertThat(read(cache.load("key"))).isEqualTo("a");
    assertThat(read(cache.loadOrMake("key", values::make))).isEqualTo("a");
    assertThat(read(cache.load("missing"))).isNull();
    assertThat(values.closed()).isEmpty();
    assertThat(cache.toString()).isEqualTo("RefCache[size=1]");
  }

  @Test
  void whatAMethodDropsIsClosedBeforeItReturns() {
    cache.store("key", values.make("replaced"));
    cache.store("key", values.make("removed"));
    assertThat(cache.remove("key")).isTrue();
    assertThat(cache.remove("key")).isFalse();
    cache.store("key", values.make("emptied"));
    cache.store("key", SharedRef.empty());
    cache.store("key", values.make("cleared"));
    cache.clear();

    assertThat(values.closed())
        .containsExactly("replaced", "removed", "emptied", "cleared")
        .inOrder();
    assertThat(cache.size()).isEqualTo(0);
  }

  @Test
  void aReaderOutlivesTheCacheWhichStaysClosed() {
    try (Ref<String> held = cache.loadOrMake("held", values::make)) {
      cache.close();
      assertThat(values.closed()).isEmpty();
    }
    assertThrows(IllegalStateException.class, () -> cache.store("key", values.make("late")));
    assertThrows(IllegalStateException.class, () -> cache.loadOrMake("never", values::make));
    cache.clear();
    cache.cleanUp();

    assertThat(values.closed()).containsExactly("held", "late");
    assertThat(read(cache.load("held"))).isNull();
    assertThat(cache.remove("held")).isFalse();
    assertThat(cache.size()).isEqualTo(0);
    assertThat(cache.toString()).isEqualTo("RefCache[closed]");
  }

  @Test
  void clearAndCloseGoOnPastFailures() {
    cache.store("a", values.failing("a"));
    cache.store("b", values.failing("b"));
    assertThat(assertThrows(DestructionException.class, cache::clear).getSuppressed()).hasLength(1);

    cache.store("c", values.failing("c"));
    cache.store("d", values.failing("d"));
    IOException first =
        assertThrows(IOException.class, () -> cache.closeOrThrow(IOException.class));
    assertThat(first.getSuppressed()).hasLength(1);
    assertThat(values.closed()).containsExactly("a", "b", "c", "d");
  }

  @Test
  void aStoreHasHappenedEvenIfTheOldValueFailsToClose() {
    cache.store("key", values.failing("old"));
    assertThrows(DestructionException.class, () -> cache.store("key", values.make("new")));
    assertThat(read(cache.load("key"))).isEqualTo("new");
  }

  @Test
  void aValueIsTakenEvenIfItsKeyIsRefused() {
    assertThrows(NullPointerException.class, () -> cache.store(null, values.make("a")));
    assertThat(values.closed()).containsExactly("a");
  }

  @Test
  void aFactoryThatFailsLeavesTheKeyToTheNext() {
    assertThrows(
        IOException.class,
        () ->
            cache.loadOrMake(
                "key",
                key -> {
                  throw new IOException();
                }));
    assertThrows(EmptyRefException.class, () -> cache.loadOrMake("key", key -> SharedRef.empty()));
    assertThrows(NullPointerException.class, () -> cache.loadOrMake("key", key -> null));
    assertThrows(
        IllegalStateException.class,
        () -> cache.loadOrMake("key", key -> cache.loadOrMake(key, values::make)));

    assertThat(read(cache.loadOrMake("key", key -> cache.loadOrMake("other", values::make))))
        .isEqualTo("other");
  }

  @Test
  void aStoreWhileTheFactoryRunsWins() {
    Ref<String> result =
        cache.loadOrMake(
            "key",
            key -> {
              cache.store(key, values.make("stored"));
              return values.make("made");
            });
    assertThat(read(result)).isEqualTo("stored");
    assertThat(values.closed()).containsExactly("made");
  }

  @Test
  void aValueThatIsBeingMadeDuringTheCloseIsClosed() {
    RefMap.Factory<String, String, RuntimeException> overtaken =
        key -> {
          CompletableFuture.runAsync(cache::close).join();
          return values.make("late");
        };
    assertThat(assertThrows(IllegalStateException.class, () -> cache.loadOrMake("key", overtaken)))
        .hasMessageThat()
        .contains("RefCache is closed");
    assertThat(values.closed()).containsExactly("late");
  }

  @Test
  void aSecondCallerWaitsForTheFactory() throws Exception {
    FutureTask<String> second = new FutureTask<>(() -> read(cache.loadOrMake("key", values::make)));
    Thread waiter = new Thread(second);
    read(
        cache.loadOrMake(
            "key",
            key -> {
              waiter.start();
              while (waiter.getState() != Thread.State.WAITING && !second.isDone()) {
                Thread.sleep(1);
              }
              return values.make("first");
            }));
    assertThat(second.get(1, MINUTES)).isEqualTo("first");
    assertThat(values.closed()).isEmpty();
  }

  @Test
  void anotherThreadMayUseWhatWasConfined() {
    try (RefCache<Integer, Page> pages = RefCache.create(Caffeine.newBuilder());
        Ref<Page> made = pages.loadOrMake(1, key -> PageRef.make())) {
      pages.store(2, PageRef.make());
      CompletableFuture.runAsync(pages::close).join();
      assertThat(made.useCount()).isEqualTo(1);
    }
  }

  @Test
  void aLoadCountsAsOneHitOrOneMiss() {
    read(cache.loadOrMake("key", values::make));
    read(cache.loadOrMake("key", values::make));
    read(cache.load("key"));
    cache.close();

    assertThat(cache.stats().hitCount()).isEqualTo(2);
    assertThat(cache.stats().missCount()).isEqualTo(1);
  }

  @Test
  void anUnclosedCacheIsALeakUnlessItIsMeantToStay() {
    LeakScope leaky = LeakScope.open();
    try (RefCache<String, String> leaked = RefCache.create(Caffeine.newBuilder())) {
      leaked.store("a", values.make("a"));
      String report = assertThrows(LeakException.class, leaky::close).getMessage();
      assertThat(report)
          .containsMatch("unclosed RefMap, created\\s+at \\S+RefCacheTest.anUnclosed");
    }

    LeakScope clean = LeakScope.open();
    try (RefCache<String, String> kept = LeakScope.ignore(RefCache.create(Caffeine.newBuilder()))) {
      kept.store("a", values.make("a"));
      clean.close();
    }
  }
}
