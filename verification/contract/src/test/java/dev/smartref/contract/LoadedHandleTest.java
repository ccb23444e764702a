package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.EmptyRefException;
import dev.smartref.LeakScope;
import dev.smartref.Ref;
import dev.smartref.RefMap;
import dev.smartref.Weak;
import dev.smartref.kinds.Intrusives;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import dev.smartref.kinds.SubclassedRef;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** A map's entry is one ordinary owner, and so is each handle that is loaded from it. */
class LoadedHandleTest {
  private final Life life = new Life();

  @ContractTest
  void everyHandleSeesEveryOwner(Kind kind) {
    List<Ref<Probe>> loaded = new ArrayList<>();
    try (Ref<Probe> outside = kind.make(life);
        Weak<Probe> weak = outside.weak()) {
      try (RefMap<String, Probe> map = RefMap.create()) {
        map.store("one", outside.copy());
        map.store("two", outside.copy());
        for (int i = 0; i < 8; i++) {
          loaded.add(map.load(i % 2 == 0 ? "one" : "two"));
          kind.assertOwners(4 + i, outside);
          kind.assertOwners(4 + i, weak);
          kind.assertOwners(4 + i, loaded.get(i));
        }
      }
      while (!loaded.isEmpty()) {
        kind.assertOwners(1 + loaded.size(), outside);
        loaded.remove(0).close();
      }
      kind.assertOwners(1, outside);
      assertThat(life.destructions()).isEqualTo(0);
    }
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void theLastOfTheMapAndItsReadersDestroys(Kind kind) {
    try (RefMap<String, Probe> map = RefMap.create()) {
      map.store("key", kind.make(life));
      map.remove("key");
      assertThat(life.destructions()).isEqualTo(1);

      map.store("key", kind.make(life));
      try (Ref<Probe> reader = map.load("key")) {
        map.remove("key");
        assertThat(map.load("key").isPresent()).isFalse();
        kind.assertOwners(1, reader);
        assertThat(life.destructions()).isEqualTo(1);
      }
      assertThat(life.destructions()).isEqualTo(2);
    }
  }

  @ContractTest
  void aLoadedHandleDoesWhatAnyOwnerDoes(Kind kind) {
    Life own = new Life();
    Ref<Probe> loaded;
    try (RefMap<String, Probe> map = RefMap.create()) {
      map.store("key", kind.make(own));
      loaded = map.load("key");
    }
    try (Weak<Probe> weak = loaded.weak()) {
      try (Ref<Probe> copy = loaded.copyOrThrow();
          Ref<Probe> moved = loaded.move();
          Ref<Probe> locked = weak.lock();
          Ref<String> alias = moved.alias("part")) {
        loaded.close();
        assertThrows(EmptyRefException.class, loaded::copyOrThrow);
        assertThat(copy.sameTarget(locked)).isTrue();
        assertThat(alias.sameOwner(weak)).isTrue();
        kind.assertOwners(4, moved);
        copy.reset();
        kind.assertOwners(3, moved);
        assertThat(own.destructions()).isEqualTo(0);
      }
      assertThat(weak.isExpired()).isTrue();
    }
    assertThat(own.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aReaderWhoseEntryGoesBeforeItCountsFindsTheNextOne(Kind kind) {
    Life next = new Life();
    try (RefMap<Object, Probe> map = RefMap.create()) {
      map.store("key", kind.make(life));
      try (Ref<Probe> late = map.load(keyThatRuns(() -> map.store("key", kind.make(next))))) {
        assertThat(late.get().life()).isSameInstanceAs(next);
      }
      assertThat(life.destructions()).isEqualTo(1);

      assertThat(map.load(keyThatRuns(() -> map.remove("key"))).isPresent()).isFalse();
      assertThat(next.destructions()).isEqualTo(1);
    }
  }

  @ContractTest
  void anEntryAddsNoLevelToADestruction(Kind kind) {
    int levels = 20;
    List<Integer> ended = new ArrayList<>();
    try (RefMap<Integer, Probe> map = RefMap.create()) {
      for (int level = 0; level < levels; level++) {
        int own = level;
        map.store(
            own,
            kind.make(
                new Life()
                    .onDestroy(
                        () -> {
                          map.remove(own + 1);
                          ended.add(levels - own);
                        })));
      }
      map.remove(0);
    }
    assertThat(ended).hasSize(levels);
    assertThat(ended).isInStrictOrder();
  }

  @Test
  void takingALoadedHandleIsAMove() {
    Life own = new Life();
    SubclassedRef typed;
    try (RefMap<String, Intrusives.Subclassed> map = RefMap.create()) {
      map.store("key", SubclassedRef.make(own));
      try (LeakScope scope = LeakScope.open()) {
        Ref<Intrusives.Subclassed> loaded = LeakScope.ignore(map.load("key"));
        typed = SubclassedRef.take(loaded);
        assertThat(assertThrows(EmptyRefException.class, loaded::get))
            .hasMessageThat()
            .contains("it was moved from");
      }
      assertThat(typed.useCount()).isEqualTo(2);
    }
    assertThat(own.destructions()).isEqualTo(0);
    typed.close();
    assertThat(own.destructions()).isEqualTo(1);
  }

  /** Equals "key". A load compares keys after it has found the entry, and before it counts. */
  private static Object keyThatRuns(Runnable once) {
    AtomicBoolean hasRun = new AtomicBoolean();
    return new Object() {
      @Override
      public boolean equals(Object other) {
        if (!hasRun.getAndSet(true)) {
          once.run();
        }
        return true;
      }

      @Override
      public int hashCode() {
        return "key".hashCode();
      }
    };
  }
}
