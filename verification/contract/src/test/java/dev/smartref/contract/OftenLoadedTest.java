package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;
import static dev.smartref.kinds.Loads.OFTEN;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.testing.GcFinalization;
import dev.smartref.DestructionException;
import dev.smartref.EmptyRefException;
import dev.smartref.LeakScope;
import dev.smartref.Ref;
import dev.smartref.RefMap;
import dev.smartref.SharedRef;
import dev.smartref.Weak;
import dev.smartref.internal.handles.HandleState;
import dev.smartref.internal.handles.Handles;
import dev.smartref.kinds.Intrusives;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Loads;
import dev.smartref.kinds.Probe;
import dev.smartref.kinds.SubclassedRef;
import dev.smartref.kinds.Threads;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** An entry that has been loaded often counts its readers itself, which no user can tell. */
class OftenLoadedTest {
  private final Life life = new Life();

  @ContractTest
  void everyHandleSeesEveryOwner(Kind kind) {
    List<Ref<Probe>> loaded = new ArrayList<>();
    try (Ref<Probe> outside = kind.make(life);
        Weak<Probe> weak = outside.weak()) {
      try (RefMap<String, Probe> map = RefMap.create()) {
        map.store("one", outside.copy());
        map.store("two", outside.copy());
        for (int i = 0; i < 4 * OFTEN; i++) {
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
      Loads.repeat(OFTEN, map, "key");
      map.remove("key");
      assertThat(life.destructions()).isEqualTo(1);

      map.store("key", kind.make(life));
      Loads.repeat(OFTEN, map, "key");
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
    for (int loads : new int[] {0, OFTEN}) {
      Life own = new Life();
      Ref<Probe> loaded;
      try (RefMap<String, Probe> map = RefMap.create()) {
        map.store("key", kind.make(own));
        Loads.repeat(loads, map, "key");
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
  }

  @ContractTest
  void failuresComeOutInOneList(Kind kind) {
    life.onDestroy(
        () -> {
          throw new IOException();
        });
    RefMap<Integer, Probe> map = RefMap.create();
    for (int key = 0; key < 3; key++) {
      map.store(key, kind.make(life));
      Loads.repeat(OFTEN, map, key);
    }

    Throwable[] others = assertThrows(DestructionException.class, map::close).getSuppressed();
    assertThat(others).hasLength(2);
    assertThat(others[0]).isInstanceOf(IOException.class);
    assertThat(others[1]).isInstanceOf(IOException.class);
  }

  @ContractTest
  void aReaderThatFindsTheEntryJustBeforeItGoesOwnsTheValue(Kind kind) {
    for (int loads = OFTEN - 1; loads <= OFTEN; loads++) {
      Life own = new Life();
      try (Ref<Probe> outside = kind.make(own);
          RefMap<Object, Probe> map = RefMap.create()) {
        map.store("key", outside.copy());
        Loads.repeat(loads, map, "key");
        try (Ref<Probe> late = map.load(removingKey(map))) {
          assertThat(late.sameTarget(outside)).isTrue();
          kind.assertOwners(2, outside);
        }
        kind.assertOwners(1, outside);
      }
      assertThat(own.destructions()).isEqualTo(1);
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
        Loads.repeat(OFTEN, map, own);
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
      Loads.repeat(OFTEN, map, "key");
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

  @Test
  void anObjectCountsInItsNextEntryOnceTheLastIsGone() {
    try (SharedRef<String> value = SharedRef.adopt("value");
        RefMap<Object, String> map = RefMap.create()) {
      map.store("key", value.copy());
      Loads.repeat(OFTEN - 1, map, "key");
      map.load(removingKey(map)).close();

      for (int round = 0; round < 2; round++) {
        map.store("key", value.copy());
        Loads.repeat(OFTEN - 1, map, "key");
        assertThat(nextLoadCountsWith(value, map)).isTrue();
        assertThat(nextLoadCountsWith(value, map)).isFalse();
      }
    }
  }

  @Tag("large")
  @Test
  void aLongChainOfMapsClosesOnASmallStack() throws Throwable {
    AtomicInteger closed = new AtomicInteger();
    Threads.onSmallStack(
        () -> {
          try (RefMap<Integer, Object> top = RefMap.create()) {
            RefMap<Integer, Object> level = top;
            for (int depth = 0; depth < 20_000; depth++) {
              RefMap<Integer, Object> next = RefMap.create();
              level.store(0, SharedRef.adopt(next));
              Loads.repeat(OFTEN, level, 0);
              level = next;
            }
            level.store(0, SharedRef.adopt("last", each -> closed.incrementAndGet()));
          }
        });
    assertThat(closed.get()).isEqualTo(1);
  }

  @Tag("large")
  @Test
  void aLeakedMapDoesNotKeepItsValuesReachable() {
    RefMap<String, Object> map = RefMap.create();
    map.store("key", SharedRef.adopt(new Object()));
    Loads.repeat(OFTEN, map, "key");
    WeakReference<Object> value = new WeakReference<>(map.load("key").get());
    map = null;

    GcFinalization.awaitClear(value);
    assertThat(value.get()).isNull();
  }

  private static boolean nextLoadCountsWith(SharedRef<?> value, RefMap<Object, ?> map) {
    try (Ref<?> loaded = map.load("key")) {
      return Handles.placementOf((HandleState) loaded) == Handles.placementOf(value);
    }
  }

  /** Equals "key". A load compares keys after it has found the entry, and before it counts. */
  private static Object removingKey(RefMap<Object, ?> map) {
    return new Object() {
      @Override
      public boolean equals(Object other) {
        map.remove("key");
        return true;
      }

      @Override
      public int hashCode() {
        return "key".hashCode();
      }
    };
  }
}
