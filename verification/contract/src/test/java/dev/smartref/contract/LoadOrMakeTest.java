package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.EmptyRefException;
import dev.smartref.Ref;
import dev.smartref.RefMap;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import dev.smartref.kinds.Threads;
import dev.smartref.kinds.Waiter;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.function.Executable;

class LoadOrMakeTest {
  private final Life made = new Life();
  private final Life other = new Life();

  @ContractTest
  void theFactoryRunsOnlyForAMissingKeyAndTheMapTakesItsResult(Kind kind) throws Throwable {
    try (RefMap<String, Probe> map = RefMap.create();
        Ref<Probe> given = kind.make(made);
        Ref<Probe> first = map.loadOrMake("key", key -> given);
        Ref<Probe> again = map.loadOrMake("key", LoadOrMakeTest::mustNotRun)) {
      assertThat(given.isPresent()).isFalse();
      assertThat(again.sameTarget(first)).isTrue();
      kind.assertOwners(3, first);
      Threads.onAnotherThread(first::close);
    }
    assertThat(made.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aFactoryThatFailsLeavesNoEntry(Kind kind) {
    IOException failure = new IOException();
    try (RefMap<String, Probe> map = RefMap.create()) {
      RefMap.Factory<String, Probe, IOException> failing =
          key -> {
            throw failure;
          };
      assertThat(assertThrows(IOException.class, () -> map.loadOrMake("key", failing)))
          .isSameInstanceAs(failure);
      assertThrows(EmptyRefException.class, () -> map.loadOrMake("key", key -> kind.empty()));
      assertThat(assertThrows(NullPointerException.class, () -> map.loadOrMake("key", key -> null)))
          .hasMessageThat()
          .isEqualTo("The factory returned null");
      assertThat(map.size()).isEqualTo(0);

      assertThat(lifeOf(map.loadOrMake("key", key -> kind.make(made)))).isSameInstanceAs(made);
    }
  }

  @ContractTest
  void aCallerForTheSameKeyWaitsThroughAnInterruptAndGetsTheSameValue(Kind kind) throws Throwable {
    try (RefMap<String, Probe> map = RefMap.create()) {
      Waiter waiter =
          new Waiter(
              () -> {
                Thread.currentThread().interrupt();
                assertThat(lifeOf(map.loadOrMake("key", LoadOrMakeTest::mustNotRun)))
                    .isSameInstanceAs(made);
                assertThat(Thread.interrupted()).isTrue();
              });
      map.loadOrMake(
              "key",
              key -> {
                waiter.startAndSeeItWait();
                return kind.make(made);
              })
          .close();
      waiter.finish();
    }
  }

  @ContractTest
  void aWaitingCallerRunsItsOwnFactoryIfTheFirstFails(Kind kind) throws Throwable {
    try (RefMap<String, Probe> map = RefMap.create()) {
      Waiter waiter = new Waiter(() -> map.loadOrMake("key", key -> kind.make(other)).close());
      assertThrows(
          IOException.class,
          () ->
              map.loadOrMake(
                  "key",
                  key -> {
                    waiter.startAndSeeItWait();
                    throw new IOException();
                  }));
      waiter.finish();
      assertThat(lifeOf(map.load("key"))).isSameInstanceAs(other);
    }
  }

  @ContractTest
  void nothingElseWaitsForAFactoryNotEvenAKeyWithTheSameHash(Kind kind) throws Exception {
    assertThat("Aa".hashCode()).isEqualTo("BB".hashCode());
    try (RefMap<String, Probe> map = RefMap.create()) {
      Executable meanwhile =
          () -> {
            map.loadOrMake("BB", key -> kind.make(other)).close();
            assertThat(map.load("Aa").isPresent()).isFalse();
            assertThat(map.remove("Aa")).isFalse();
            assertThat(map.keys()).containsExactly("BB");
            map.clear();
          };
      assertThat(lifeOf(map.loadOrMake("Aa", after(meanwhile, kind)))).isSameInstanceAs(made);
      assertThat(map.keys()).containsExactly("Aa");
    }
  }

  @ContractTest
  void aStoreWhileTheFactoryRunsWinsAndTheLoserIsDestroyedUnderNoLock(Kind kind) throws Exception {
    try (RefMap<String, Probe> map = RefMap.create()) {
      made.onDestroy(
          MapTest.onAnotherThread(
              () -> {
                map.remove("key");
                map.loadOrMake("key", key -> kind.make()).close();
              }));
      Executable store = () -> map.store("key", kind.make(other));

      assertThat(lifeOf(map.loadOrMake("key", after(store, kind)))).isSameInstanceAs(other);
      assertThat(made.destructions()).isEqualTo(1);
    }
  }

  @ContractTest
  void aFailureToDestroyTheLoserLeavesNoOwnerOfTheWinner(Kind kind) {
    made.onDestroy(DestructionTest.throwing(new UnsupportedOperationException()));
    try (RefMap<String, Probe> map = RefMap.create()) {
      Executable store = () -> map.store("key", kind.make(other));
      assertThrows(
          UnsupportedOperationException.class, () -> map.loadOrMake("key", after(store, kind)));
    }
    assertThat(other.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aClosedMapKeepsNothingThatIsMade(Kind kind) {
    RefMap<String, Probe> map = RefMap.create();
    assertThrows(IllegalStateException.class, () -> map.loadOrMake("key", after(map::close, kind)));
    assertThat(made.destructions()).isEqualTo(1);
    assertThrows(
        IllegalStateException.class, () -> map.loadOrMake("key", LoadOrMakeTest::mustNotRun));
  }

  @ContractTest
  void aFactoryMayAskForOtherKeysButNotForItsOwn(Kind kind) {
    try (RefMap<String, Probe> map = RefMap.create()) {
      map.loadOrMake("Aa", key -> map.loadOrMake("BB", inner -> kind.make(made))).close();
      assertThat(map.keys()).containsExactly("Aa", "BB");

      IllegalStateException refusal =
          assertThrows(
              IllegalStateException.class,
              () -> map.loadOrMake("key", key -> map.loadOrMake(key, LoadOrMakeTest::mustNotRun)));
      assertThat(refusal).hasMessageThat().contains("wait for itself");
    }
    assertThat(made.destructions()).isEqualTo(1);
  }

  @ContractTest
  void underEvictionItIsNeverEmptyAndEveryValueIsDestroyedOnce(Kind kind) throws Throwable {
    AtomicInteger makes = new AtomicInteger();
    RefMap.Factory<String, Probe, RuntimeException> factory =
        key -> {
          makes.incrementAndGet();
          return kind.make(made);
        };
    try (RefMap<String, Probe> map = RefMap.create()) {
      Executable user =
          () -> {
            for (int i = 0; i < 100; i++) {
              assertThat(lifeOf(map.loadOrMake("key", factory))).isSameInstanceAs(made);
              map.remove("key");
            }
          };
      Threads.race(user, user, user);
    }
    assertThat(made.destructions()).isEqualTo(makes.get());
  }

  /** A factory that lets another thread do something first. */
  private RefMap.Factory<String, Probe, Exception> after(Executable meanwhile, Kind kind) {
    return key -> {
      MapTest.onAnotherThread(meanwhile).run();
      return kind.make(made);
    };
  }

  private static Life lifeOf(Ref<Probe> taken) {
    try (taken) {
      return taken.get().life();
    }
  }

  private static Ref<Probe> mustNotRun(String key) {
    throw new AssertionError("The factory ran for " + key);
  }
}
