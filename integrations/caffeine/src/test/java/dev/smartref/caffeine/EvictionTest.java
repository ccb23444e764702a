package dev.smartref.caffeine;

import static com.google.common.truth.Truth.assertThat;
import static dev.smartref.caffeine.Values.read;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.smartref.Ref;
import dev.smartref.RefMap;
import dev.smartref.SharedRef;
import dev.smartref.testing.LeakCheck;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(LeakCheck.class)
class EvictionTest {
  private final Values values = new Values();
  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();

  @Test
  void aBuilderThatWouldLoseValuesIsRefused() {
    Map<String, Caffeine<Object, Object>> builders =
        Map.of(
            "weakValues", Caffeine.newBuilder().weakValues(),
            "softValues", Caffeine.newBuilder().softValues(),
            "removalListener", Caffeine.newBuilder().removalListener((key, value, cause) -> {}),
            "refreshAfterWrite", Caffeine.newBuilder().refreshAfterWrite(Duration.ofDays(1)));
    builders.forEach(
        (setting, builder) ->
            assertThat(assertThrows(IllegalArgumentException.class, () -> RefCache.create(builder)))
                .hasMessageThat()
                .contains(setting));
  }

  @Test
  void anEvictedValueIsClosedOnTheExecutorOrByTheClose() {
    try (RefCache<String, String> cache = keepingNothing(tasks::add)) {
      cache.store("a", values.make("a"));
      cache.cleanUp();
      assertThat(values.closed()).isEmpty();
      runTasks();
      assertThat(values.closed()).containsExactly("a");

      cache.store("b", values.make("b"));
      cache.cleanUp();
      assertThat(cache.stats().evictionCount()).isEqualTo(2);
    }
    assertThat(values.closed()).containsExactly("a", "b");
    runTasks();
    assertThat(values.closed()).containsExactly("a", "b");
  }

  @Test
  void aValueThatIsEvictedAtOnceStaysOpenForItsMaker() {
    try (RefCache<String, String> cache = keepingNothing(Runnable::run);
        Ref<String> made = cache.loadOrMake("a", values::make)) {
      assertThat(cache.size()).isEqualTo(0);
      assertThat(made.useCount()).isEqualTo(1);
    }
    assertThat(values.closed()).containsExactly("a");
  }

  @Test
  void withADirectExecutorNoValueIsClosedUnderCaffeinesLock() {
    AtomicLong now = new AtomicLong();
    Caffeine<Object, Object> builder =
        Caffeine.newBuilder()
            .expireAfterWrite(Duration.ofNanos(1))
            .ticker(now::get)
            .executor(Runnable::run);
    try (RefCache<String, String> cache = RefCache.create(builder)) {
      List<Runnable> calls =
          List.of(
              cache::cleanUp,
              cache::clear,
              () -> read(cache.load("key")),
              () -> read(cache.loadOrMake("key", values::make)),
              () -> cache.store("key", values.make("new")),
              () -> cache.remove("key"));
      for (Runnable call : calls) {
        AtomicBoolean lockWasFree = new AtomicBoolean();
        AutoCloseable takeTheLock =
            () -> {
              CompletableFuture.runAsync(cache::cleanUp).get(10, SECONDS);
              lockWasFree.set(true);
            };
        cache.store("key", values.make("expiring", takeTheLock));
        now.addAndGet(SECONDS.toNanos(10));
        call.run();
        assertThat(lockWasFree.get()).isTrue();
      }
    }
  }

  @Test
  void aFailureOfAnEvictedValueIsLogged() {
    List<LogRecord> logged = new ArrayList<>();
    Logger logger = Logger.getLogger("dev.smartref");
    logger.setFilter(record -> !logged.add(record));
    try (RefCache<String, String> cache = keepingNothing(Runnable::run)) {
      cache.store("a", values.failing("a"));
    } finally {
      logger.setFilter(null);
    }
    assertThat(logged).hasSize(1);
    assertThat(logged.get(0).getLevel()).isEqualTo(Level.WARNING);
    assertThat(logged.get(0).getThrown()).hasCauseThat().isInstanceOf(IOException.class);
  }

  @Test
  void aWeigherIsLentTheValueWhichIsClosedIfThatFails() {
    Caffeine<Object, Object> builder =
        Caffeine.newBuilder().maximumWeight(10).executor(Runnable::run);
    try (RefCache<String, String> cache =
        RefCache.create(builder, (key, text) -> Integer.parseInt(text))) {
      cache.store("light", values.make("5"));
      cache.store("heavy", values.make("11"));
      assertThrows(NumberFormatException.class, () -> cache.store("light", values.make("word")));
      assertThrows(IllegalArgumentException.class, () -> cache.loadOrMake("-1", values::make));

      assertThat(values.closed()).containsExactly("11", "word", "-1");
      assertThat(read(cache.load("light"))).isEqualTo("5");
    }
  }

  @Test
  void aLoadIsNeverEmptyBecauseOfAStore() throws Exception {
    try (RefCache<String, String> cache =
        RefCache.create(Caffeine.newBuilder().executor(task -> {}))) {
      cache.store("key", values.make("first"));
      Future<?> writer =
          CompletableFuture.runAsync(
              () ->
                  IntStream.range(0, 5_000).forEach(i -> cache.store("key", values.make("next"))));
      while (!writer.isDone()) {
        assertThat(read(cache.load("key"))).isNotNull();
      }
      writer.get();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void whateverRacesEachValueIsOpenForItsReaderAndClosedOnce(boolean direct) throws Exception {
    AtomicInteger made = new AtomicInteger();
    ExecutorService threads = Executors.newFixedThreadPool(4);
    for (int round = 0; round < 20; round++) {
      RefCache<Integer, AtomicInteger> cache =
          RefCache.create(
              Caffeine.newBuilder().maximumSize(2).executor(direct ? Runnable::run : tasks::add));
      RefMap.Factory<Integer, AtomicInteger, RuntimeException> factory =
          key -> {
            made.incrementAndGet();
            return SharedRef.adopt(
                new AtomicInteger(),
                closes -> {
                  closes.incrementAndGet();
                  made.decrementAndGet();
                });
          };
      Callable<Void> user = () -> useUntilClosed(cache, factory);
      for (Future<Void> ended : threads.invokeAll(Collections.nCopies(4, user))) {
        ended.get();
      }
      assertThat(made.get()).isEqualTo(0);
    }
    threads.shutdown();
  }

  private Void useUntilClosed(
      RefCache<Integer, AtomicInteger> cache,
      RefMap.Factory<Integer, AtomicInteger, RuntimeException> factory) {
    Random random = ThreadLocalRandom.current();
    try (cache) {
      for (int i = 0; i < 200; i++) {
        int key = random.nextInt(5);
        switch (random.nextInt(8)) {
          case 0 -> cache.store(key, factory.create(key));
          case 1 -> cache.remove(key);
          case 2 -> cache.clear();
          case 3 -> runTasks();
          default -> {
            try (Ref<AtomicInteger> closes = cache.loadOrMake(key, factory)) {
              assertThat(closes.get().get()).isEqualTo(0);
            }
          }
        }
      }
    } catch (IllegalStateException closedByAnother) {
      assertThat(closedByAnother).hasMessageThat().contains("is closed");
    }
    return null;
  }

  private void runTasks() {
    for (Runnable task; (task = tasks.poll()) != null; ) {
      task.run();
    }
  }

  private static RefCache<String, String> keepingNothing(Executor executor) {
    return RefCache.create(Caffeine.newBuilder().maximumSize(0).executor(executor).recordStats());
  }
}
