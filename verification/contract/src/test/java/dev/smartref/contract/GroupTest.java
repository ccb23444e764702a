package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;
import static dev.smartref.contract.DestructionTest.throwing;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.ConfinementException;
import dev.smartref.DestructionException;
import dev.smartref.Ref;
import dev.smartref.RefGroup;
import dev.smartref.RefMap;
import dev.smartref.RefSlot;
import dev.smartref.UniqueRef;
import dev.smartref.Weak;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import dev.smartref.kinds.Threads;
import dev.smartref.kinds.Trait;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class GroupTest {
  private final Life life = new Life();
  private final List<String> closed = new ArrayList<>();

  @ContractTest
  void addTakesTheHandleAndLendsTheGroupsOwn(Kind kind) throws Throwable {
    RefGroup group = RefGroup.open();
    Ref<Probe> given = kind.make(life);
    Ref<Probe> own = group.add(given);

    assertThat(given.isPresent()).isFalse();
    assertThat(own.getClass()).isEqualTo(given.getClass());
    assertThat(own.get().life()).isSameInstanceAs(life);
    kind.assertOwners(1, own);
    assertThat(group.toString()).isEqualTo("RefGroup[size=1]");

    Threads.onAnotherThread(group::close);
    assertThat(own.isPresent()).isFalse();
    assertThat(life.destructions()).isEqualTo(1);
    assertThat(group.toString()).isEqualTo("RefGroup[closed]");
  }

  @ContractTest(needs = Trait.DEALLOCATOR)
  void aWeakHandleIsTakenToo(Kind kind) throws Throwable {
    RefGroup group = RefGroup.open();
    try (Ref<Probe> ref = kind.make(life);
        Weak<Probe> weak = ref.weak()) {
      assertThat(group.add(weak).sameOwner(ref)).isTrue();
      assertThat(weak.isExpired()).isTrue();
    }

    assertThat(life.deallocations()).isEqualTo(0);
    Threads.onAnotherThread(group::close);
    assertThat(life.deallocations()).isEqualTo(1);
  }

  @ContractTest
  void everyKindOfResourceIsClosedOnceAndLastAddedFirst(Kind kind) {
    RefGroup group = RefGroup.open();
    AutoCloseable plain = () -> closed.add("plain");
    group.add(named(kind, "handle"));
    assertThat(group.add(plain)).isSameInstanceAs(plain);
    try (UniqueRef<String> unique = UniqueRef.adopt("unique", closed::add)) {
      assertThat(group.add(unique).get()).isEqualTo("unique");
    }
    group.add(RefSlot.atomic(named(kind, "slot")));
    group.add(RefGroup.open()).add(named(kind, "group"));
    group.add(RefMap.<String, Probe>create()).store("key", named(kind, "map"));
    group.add(kind.empty());
    assertThat(closed).isEmpty();

    group.close();
    group.close();
    assertThat(closed)
        .containsExactly("map", "group", "slot", "unique", "plain", "handle")
        .inOrder();
  }

  @ContractTest
  void aLoopThatFailsMidwayLeavesNothingOpen(Kind kind) {
    assertThrows(
        IOException.class,
        () -> {
          try (RefGroup group = RefGroup.open()) {
            group.add(named(kind, "first"));
            group.add(named(kind, "second"));
            throw new IOException();
          }
        });
    assertThat(closed).containsExactly("second", "first").inOrder();
  }

  @ContractTest
  void moveClosesTheGroupAndNothingInIt(Kind kind) {
    RefGroup moved;
    Ref<Probe> own;
    try (RefGroup group = RefGroup.open()) {
      own = group.add(named(kind, "before"));
      moved = group.move();
      assertThrows(IllegalStateException.class, () -> group.add(named(kind, "refused")));
      assertThat(group.move().toString()).isEqualTo("RefGroup[closed]");
    }
    assertThat(own.isPresent()).isTrue();

    moved.add(named(kind, "after"));
    moved.close();
    assertThat(closed).containsExactly("refused", "after", "before").inOrder();
  }

  @ContractTest
  void aClosedGroupClosesWhatItIsGivenAndThrows(Kind kind) {
    IOException failure = new IOException();
    RefGroup group = RefGroup.open();
    group.close();
    Ref<Probe> given = kind.make(life.onDestroy(throwing(failure)));

    IllegalStateException refusal =
        assertThrows(IllegalStateException.class, () -> group.add(given));
    assertThat(refusal).hasMessageThat().contains("RefGroup is closed");
    assertThat(refusal.getSuppressed()[0]).hasCauseThat().isSameInstanceAs(failure);
    assertThat(given.isPresent()).isFalse();
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void failuresStopNothingAndComeOutInOneFlatList(Kind kind) {
    IOException first = new IOException();
    IOException second = new IOException();
    Error third = new AssertionError();
    RefGroup group = RefGroup.open();
    group.add(kind.make(life));
    RefGroup inner = group.add(RefGroup.open());
    inner.<AutoCloseable>add(
        () -> {
          throw third;
        });
    inner.add(kind.make(new Life().onDestroy(throwing(second))));
    group.<AutoCloseable>add(throwing(first)::run);

    DestructionException thrown = assertThrows(DestructionException.class, group::close);
    assertThat(thrown).hasCauseThat().isSameInstanceAs(first);
    assertThat(thrown.getSuppressed()).asList().containsExactly(second, third).inOrder();
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aDestructorMayUseTheGroupFromAnyThread(Kind kind) {
    RefGroup group = RefGroup.open();
    Executable use =
        () -> {
          group.close();
          assertThrows(IllegalStateException.class, () -> group.add(named(kind, "late")));
        };
    group.add(kind.make(life.onDestroy(MapTest.onAnotherThread(use))));

    group.close();
    assertThat(closed).containsExactly("late");
  }

  @ContractTest(needs = Trait.CONFINED)
  void anotherThreadsObjectIsRefusedAndLeftAlone(Kind kind) throws Throwable {
    try (Ref<Probe> ref = kind.make(life);
        RefGroup group = RefGroup.open()) {
      Threads.onAnotherThread(() -> assertThrows(ConfinementException.class, () -> group.add(ref)));
      assertThat(ref.isPresent()).isTrue();
      assertThat(group.toString()).isEqualTo("RefGroup[size=0]");
    }
  }

  @ContractTest
  void whateverRacesTwoClosesIsDestroyedOnce(Kind kind) throws Throwable {
    int rounds = 20;
    for (int round = 0; round < rounds; round++) {
      RefGroup group = RefGroup.open();
      group.add(kind.make(life));
      Executable adder =
          () -> {
            try {
              group.add(kind.make(life));
            } catch (IllegalStateException refusal) {
              assertThat(refusal).hasMessageThat().contains("RefGroup is closed");
            }
          };
      Threads.race(adder, group::close, group::close, () -> group.move().close());
    }
    assertThat(life.destructions()).isEqualTo(2 * rounds);
  }

  @Test
  void nullIsRefused() {
    try (RefGroup group = RefGroup.open()) {
      assertThat(assertThrows(NullPointerException.class, () -> group.add(null)))
          .hasMessageThat()
          .isEqualTo("resource");
    }
  }

  @Tag("large")
  @Test
  void aMillionMembersOrLevelsCloseInOrderOnASmallStack() throws Throwable {
    int size = 1_000_000;
    AtomicInteger flatToGo = new AtomicInteger(size);
    AtomicInteger deepToGo = new AtomicInteger(size);
    Threads.onSmallStack(
        () -> {
          try (RefGroup flat = RefGroup.open();
              RefGroup deep = RefGroup.open()) {
            RefGroup level = deep;
            for (int i = 0; i < size; i++) {
              int index = i;
              flat.<AutoCloseable>add(() -> flatToGo.compareAndSet(index + 1, index));
              level.<AutoCloseable>add(() -> deepToGo.compareAndSet(index + 1, index));
              level = level.add(RefGroup.open());
            }
          }
        });
    assertThat(flatToGo.get()).isEqualTo(0);
    assertThat(deepToGo.get()).isEqualTo(0);
  }

  private Ref<Probe> named(Kind kind, String name) {
    return kind.make(new Life().onDestroy(() -> closed.add(name)));
  }
}
