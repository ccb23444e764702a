package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;
import static dev.smartref.contract.DestructionTest.throwing;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.ConfinementException;
import dev.smartref.DestructionException;
import dev.smartref.LeakScope;
import dev.smartref.Ref;
import dev.smartref.RefMap;
import dev.smartref.SharedRef;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import dev.smartref.kinds.Threads;
import dev.smartref.kinds.Trait;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

@SuppressWarnings("ThreadPriorityCheck") // There may be fewer cores than spinning threads.
class MapTest {
  private final Life first = new Life();
  private final Life second = new Life();

  static Life.Action onAnotherThread(Executable task) {
    return () -> {
      try {
        Threads.onAnotherThread(task);
      } catch (Throwable failure) {
        throw new AssertionError(failure);
      }
    };
  }

  @ContractTest
  void aMapIsOneOwnerAndLoadGivesAFullOne(Kind kind) throws Throwable {
    RefMap<String, Probe> map = RefMap.create();
    Ref<Probe> given = kind.make(first);
    Object owner = given.ownerKey();
    map.store("key", given);
    assertThat(given.isPresent()).isFalse();
    assertThat(map.toString()).isEqualTo("RefMap[size=1]");
    assertThat(map.load("other").isPresent()).isFalse();

    Ref<Probe> loaded = map.load("key");
    assertThat(loaded.ownerKey()).isEqualTo(owner);
    kind.assertOwners(2, loaded);
    map.close();
    assertThat(first.destructions()).isEqualTo(0);
    Threads.onAnotherThread(loaded::close);
    assertThat(first.destructions()).isEqualTo(1);
  }

  @ContractTest
  void whatIsDroppedIsClosed(Kind kind) {
    try (RefMap<String, Probe> map = RefMap.create()) {
      map.store("key", kind.make(first));
      map.store("key", kind.make(second));
      assertThat(first.destructions()).isEqualTo(1);

      assertThat(map.remove("key")).isTrue();
      assertThat(map.remove("key")).isFalse();
      assertThat(second.destructions()).isEqualTo(1);

      map.store("one", kind.make(first));
      map.store("two", kind.make(first));
      map.clear();
      assertThat(first.destructions()).isEqualTo(3);
      assertThat(map.size()).isEqualTo(0);
      map.store("key", kind.make(second));
    }
    assertThat(second.destructions()).isEqualTo(2);
  }

  @ContractTest
  void storingAnEmptyHandleRemovesTheEntry(Kind kind) {
    try (RefMap<String, Probe> map = RefMap.create()) {
      map.store("key", kind.make(first));
      map.store("key", kind.empty());
      assertThat(first.destructions()).isEqualTo(1);
      assertThat(map.keys()).isEmpty();
    }
  }

  @ContractTest
  void storingTheSameObjectAgainKeepsIt(Kind kind) {
    try (RefMap<String, Probe> map = RefMap.create()) {
      map.store("key", kind.make(first));
      map.store("key", map.load("key"));
      assertThat(first.destructions()).isEqualTo(0);
    }
    assertThat(first.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aLoadThatLosesATrackedValueOwnsAndReleasesTheNextOne(Kind kind) {
    try (RefMap<Object, Probe> map = RefMap.create()) {
      try (LeakScope scope = LeakScope.open()) {
        map.store("key", LeakScope.ignore(kind.make(first)));
      }
      // The load compares keys after it has found the entry, and before it counts itself.
      Object replacingKey =
          new Object() {
            @Override
            public boolean equals(Object other) {
              if (first.destructions() == 0) {
                map.remove("key");
                map.store("key", kind.make(second));
              }
              return true;
            }

            @Override
            public int hashCode() {
              return "key".hashCode();
            }
          };

      try (Ref<Probe> loaded = map.load(replacingKey)) {
        assertThat(loaded.get().life()).isSameInstanceAs(second);
      }
    }
    assertThat(second.destructions()).isEqualTo(1);
  }

  @ContractTest
  void theKeysAreASnapshot(Kind kind) {
    try (RefMap<String, Probe> map = RefMap.create()) {
      map.store("one", kind.make());
      map.store("two", kind.make());
      Set<String> keys = map.keys();
      map.remove("one");

      assertThat(keys).containsExactly("one", "two");
      assertThat(map.size()).isEqualTo(1);
      assertThrows(UnsupportedOperationException.class, keys::clear);
    }
  }

  @ContractTest
  void closedIsFinal(Kind kind) {
    RuntimeException failure = new RuntimeException();
    RefMap<String, Probe> map = RefMap.create();
    map.store("key", kind.make(first));
    map.close();
    Ref<Probe> late = kind.make(second.onDestroy(throwing(failure)));

    IllegalStateException refusal =
        assertThrows(IllegalStateException.class, () -> map.store("key", late));
    assertThat(refusal).hasMessageThat().contains("RefMap is closed");
    assertThat(refusal.getSuppressed()).asList().containsExactly(failure);
    assertThat(map.load("key").isPresent()).isFalse();
    assertThat(map.remove("key")).isFalse();
    assertThat(map.size()).isEqualTo(0);
    assertThat(map.keys()).isEmpty();
    assertThat(map.toString()).isEqualTo("RefMap[closed]");
    map.clear();
    map.close();
    assertThat(first.destructions()).isEqualTo(1);
    assertThat(second.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aChangeHasHappenedEvenIfADestructorFails(Kind kind) {
    first.onDestroy(throwing(new IOException()));
    try (RefMap<String, Probe> map = RefMap.create()) {
      map.store("key", kind.make(first));
      assertThrows(DestructionException.class, () -> map.store("key", kind.make(first)));
      assertThat(map.size()).isEqualTo(1);
      assertThrows(DestructionException.class, () -> map.remove("key"));
      assertThat(map.size()).isEqualTo(0);
    }
    assertThat(first.destructions()).isEqualTo(2);
  }

  @ContractTest
  void clearAndCloseGoOnPastFailures(Kind kind) {
    first.onDestroy(
        () -> {
          throw new IOException();
        });
    RefMap<Integer, Probe> map = RefMap.create();
    for (Executable dropAll : List.<Executable>of(map::clear, map::close)) {
      for (int key = 0; key < 3; key++) {
        map.store(key, kind.make(first));
      }
      Throwable[] others = assertThrows(DestructionException.class, dropAll).getSuppressed();
      assertThat(others).hasLength(2);
      assertThat(others[1]).isInstanceOf(IOException.class);
    }
    assertThat(first.destructions()).isEqualTo(6);
  }

  @ContractTest
  void aDestructorRunsUnderNoLock(Kind kind) {
    try (RefMap<String, Probe> map = RefMap.create()) {
      first.onDestroy(onAnotherThread(() -> map.store("key", kind.make(second))));
      List<Runnable> drops =
          List.of(() -> map.store("key", kind.make()), () -> map.remove("key"), map::clear);
      for (Runnable drop : drops) {
        map.store("key", kind.make(first));
        drop.run();
        try (Ref<Probe> stored = map.load("key")) {
          assertThat(stored.get().life()).isSameInstanceAs(second);
        }
      }
    }
    assertThat(second.destructions()).isEqualTo(3);
  }

  @ContractTest
  void aBadKeyLosesNoValue(Kind kind) {
    Object unhashable =
        new Object() {
          @Override
          public int hashCode() {
            throw new UnsupportedOperationException();
          }
        };
    List<String> changing = new ArrayList<>();
    try (RefMap<Object, Probe> map = RefMap.create()) {
      assertThrows(NullPointerException.class, () -> map.store(null, kind.make(first)));
      assertThrows(
          UnsupportedOperationException.class, () -> map.store(unhashable, kind.make(first)));
      assertThat(first.destructions()).isEqualTo(2);

      map.store(changing, kind.make(second));
      changing.add("changed");
    }
    assertThat(second.destructions()).isEqualTo(1);
  }

  /** All collide, so that the hash table compares them when it turns their bin into a tree. */
  private record Incomparable(int number) implements Comparable<Incomparable> {
    @Override
    public int compareTo(Incomparable other) {
      throw new ArithmeticException();
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Incomparable key && key.number == number;
    }

    @Override
    public int hashCode() {
      return 1;
    }
  }

  @ContractTest
  void aStoreThatThrowsAfterItHasInsertedChangesNothing(Kind kind) {
    int stored = 0;
    try (RefMap<Incomparable, Probe> map = RefMap.create()) {
      try {
        for (; stored < 100; stored++) {
          map.store(new Incomparable(stored), kind.make(first));
        }
      } catch (ArithmeticException expected) {
        // Its bin has become long enough for a tree.
      }
      Incomparable failed = new Incomparable(stored);
      assertThat(first.destructions()).isEqualTo(1);
      assertThat(map.load(failed).isPresent()).isFalse();
      assertThat(map.keys()).hasSize(stored);
      assertThat(map.size()).isEqualTo(stored);

      Incomparable last = new Incomparable(stored - 1);
      assertThrows(ArithmeticException.class, () -> map.store(last, kind.make(second)));
      assertThat(second.destructions()).isEqualTo(1);
      try (Ref<Probe> old = map.load(last)) {
        assertThat(old.get().life()).isSameInstanceAs(first);
      }

      assertThat(map.remove(new Incomparable(0))).isTrue();
      for (int key = 1; key < stored - 1; key++) {
        map.remove(new Incomparable(key));
      }
      map.loadOrMake(failed, key -> kind.make(second)).close();
      assertThat(map.keys()).containsExactly(last, failed);
      assertThat(map.size()).isEqualTo(2);
    }
    assertThat(first.destructions()).isEqualTo(stored + 1);
    assertThat(second.destructions()).isEqualTo(2);
  }

  /** A key that runs an action when it is hashed, which is in the middle of a write. */
  private static final class Meddler {
    Runnable action = () -> {};

    @Override
    public int hashCode() {
      action.run();
      return 1;
    }

    @Override
    public boolean equals(Object other) {
      return this == other;
    }
  }

  @ContractTest
  void aWriteThatACloseOvertakesClosesItsOwnValue(Kind kind) {
    Meddler key = new Meddler();
    RefMap<Object, Probe> storing = RefMap.create();
    storing.store(key, kind.make(first));
    key.action = storing::close;
    storing.store(key, kind.make(first));
    assertThat(first.destructions()).isEqualTo(2);

    RefMap<Object, Probe> making = RefMap.create();
    RefMap.Factory<Object, Probe, RuntimeException> factory =
        missing -> {
          key.action = making::close;
          return kind.make(second);
        };
    try (Ref<Probe> made = making.loadOrMake(key, factory)) {
      assertThat(made.get().life().destructions()).isEqualTo(0);
    }
    assertThat(second.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aClearThatMeetsABadKeyClosesWhatItHasRemoved(Kind kind) {
    Meddler key = new Meddler();
    try (RefMap<Object, Probe> map = RefMap.create()) {
      map.store(0, kind.make(first));
      map.store(key, kind.make(second));
      key.action =
          () -> {
            throw new ArithmeticException();
          };

      assertThrows(ArithmeticException.class, map::clear);
      assertThat(first.destructions()).isEqualTo(1);
      assertThat(second.destructions()).isEqualTo(0);
    }
    assertThat(second.destructions()).isEqualTo(1);
  }

  @ContractTest(needs = Trait.CONFINED)
  void anotherThreadsObjectIsRefusedAndLeftAlone(Kind kind) throws Throwable {
    try (Ref<Probe> ref = kind.make(first);
        RefMap<String, Probe> map = RefMap.create()) {
      Threads.onAnotherThread(
          () -> {
            assertThrows(ConfinementException.class, () -> map.store("key", ref));
            assertThrows(ConfinementException.class, () -> map.loadOrMake("key", key -> ref));
          });
      assertThat(ref.isPresent()).isTrue();
      assertThat(map.size()).isEqualTo(0);
    }
  }

  @ContractTest
  void aReaderThatRacesAWriterAlwaysGetsALiveValue(Kind kind) throws Throwable {
    List<Life> lives = new ArrayList<>();
    AtomicBoolean done = new AtomicBoolean();
    try (RefMap<String, Probe> map = RefMap.create()) {
      map.store("key", kind.make(first));
      Threads.race(
          () -> {
            try {
              for (int i = 0; i < 200; i++) {
                lives.add(new Life());
                map.store("key", kind.make(lives.get(i)));
              }
            } finally {
              done.set(true);
            }
          },
          () -> {
            while (!done.get()) {
              try (Ref<Probe> value = map.load("key")) {
                assertThat(value.get().life().destructions()).isEqualTo(0);
              }
              Thread.yield();
            }
          });
    }
    assertThat(lives.stream().map(Life::destructions).distinct()).containsExactly(1);
  }

  @Tag("large")
  @Test
  void aMillionEntriesAndALongChainOfMapsCloseOnASmallStack() throws Throwable {
    int size = 1_000_000;
    AtomicInteger closed = new AtomicInteger();
    Threads.onSmallStack(
        () -> {
          try (RefMap<Integer, Object> flat = RefMap.create()) {
            for (int key = 0; key < size; key++) {
              flat.store(key, SharedRef.adopt(key, each -> closed.incrementAndGet()));
            }
            flat.clear();
            assertThat(closed.get()).isEqualTo(size);

            RefMap<Integer, Object> level = flat;
            for (int depth = 0; depth < size / 10; depth++) {
              RefMap<Integer, Object> next = RefMap.create();
              level.store(0, SharedRef.adopt(next));
              level = next;
            }
            level.store(0, SharedRef.adopt("last", each -> closed.incrementAndGet()));
          }
        });
    assertThat(closed.get()).isEqualTo(size + 1);
  }
}
