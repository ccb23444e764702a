package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.DestructionException;
import dev.smartref.Ref;
import dev.smartref.RefSlot;
import dev.smartref.Weak;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import dev.smartref.kinds.SlotKind;
import dev.smartref.kinds.Threads;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.function.Executable;

@SuppressWarnings("ThreadPriorityCheck") // There may be fewer cores than spinning threads.
class SlotTest {
  private final Life first = new Life();
  private final Life second = new Life();

  @ContractTest
  void aSlotIsOneOwnerAndLoadGivesAFullOne(Kind kind, SlotKind slots) throws Throwable {
    Ref<Probe> given = kind.make(first);
    Object key = given.ownerKey();
    RefSlot<Probe> slot = slots.of(given);
    assertThat(given.isPresent()).isFalse();
    assertThat(slot.toString()).matches("RefSlot\\[dev.smartref.kinds.*@\\w+]");
    Ref<Probe> loaded = slot.load();
    assertThat(loaded.ownerKey()).isEqualTo(key);

    slot.close();
    Threads.onAnotherThread(
        () -> {
          try (Weak<Probe> weak = loaded.weak();
              Ref<Probe> locked = weak.lock()) {
            loaded.close();
            assertThat(locked.get().life().destructions()).isEqualTo(0);
          }
        });
    assertThat(first.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aReplacedValueIsDestroyedByTheCallThatEndsItsLastUse(Kind kind, SlotKind slots) {
    try (RefSlot<Probe> slot = slots.of(kind.make(first))) {
      slot.load().close();
      Ref<Probe> reader = slot.load();
      slot.store(kind.make(second));
      assertThat(first.destructions()).isEqualTo(0);
      reader.close();
      assertThat(first.destructions()).isEqualTo(1);

      slot.load().close();
      slot.store(kind.empty());
      assertThat(second.destructions()).isEqualTo(1);
      assertThat(slot.load().isPresent()).isFalse();
      assertThat(slot.toString()).isEqualTo("RefSlot[empty]");
    }
  }

  @ContractTest
  void exchangeReturnsTheOldValue(Kind kind, SlotKind slots) {
    try (RefSlot<Probe> slot = slots.empty()) {
      assertThat(slot.exchange(kind.make(first)).isPresent()).isFalse();
      slot.store(slot.load());

      try (Ref<Probe> old = slot.exchange(kind.make(second))) {
        assertThat(old.get().life()).isSameInstanceAs(first);
        assertThat(first.destructions()).isEqualTo(0);
      }
      assertThat(first.destructions()).isEqualTo(1);
    }
    assertThat(second.destructions()).isEqualTo(1);
  }

  @ContractTest
  void compareAndSetMatchesTargetAndOwner(Kind kind, SlotKind slots) {
    try (RefSlot<Probe> slot = slots.empty();
        Ref<Probe> expected = kind.make(first);
        Ref<Probe> desired = kind.make(second);
        Ref<String> otherTarget = expected.alias("part");
        Ref<Probe> otherOwner = desired.alias(expected.get())) {
      assertThat(slot.compareAndSet(expected, desired)).isFalse();
      assertThat(slot.compareAndSet(kind.empty(), expected.copy())).isTrue();
      for (Ref<?> wrong : List.of(kind.empty(), otherTarget, otherOwner)) {
        assertThat(slot.compareAndSet(wrong, desired)).isFalse();
      }
      assertThat(desired.isPresent()).isTrue();

      assertThat(slot.compareAndSet(expected, desired)).isTrue();
      assertThat(desired.isPresent()).isFalse();
      kind.assertOwners(2, expected);
      try (Ref<Probe> loaded = slot.load()) {
        assertThat(slot.compareAndSet(loaded, kind.empty())).isTrue();
      }
    }
    assertThat(first.destructions() + second.destructions()).isEqualTo(2);
  }

  @ContractTest
  void aStoreHasHappenedWhenTheOldDestructorRunsAndFails(Kind kind, SlotKind slots) {
    try (RefSlot<Probe> slot = slots.of(kind.make(first))) {
      first.onDestroy(
          () -> {
            try (Ref<Probe> loaded = slot.load()) {
              assertThat(loaded.get().life()).isSameInstanceAs(second);
            }
            throw new IOException();
          });

      assertThrows(DestructionException.class, () -> slot.store(kind.make(second)));
    }
    assertThat(second.destructions()).isEqualTo(1);
  }

  @ContractTest
  void closeIsFinal(Kind kind, SlotKind slots) {
    RefSlot<Probe> slot = slots.empty();
    slot.close();
    slot.close();
    second.onDestroy(DestructionTest.throwing(new IOException()));

    assertThrows(IllegalStateException.class, () -> slot.store(kind.make(first)));
    Exception refusal =
        assertThrows(IllegalStateException.class, () -> slot.exchange(kind.make(second)));
    assertThat(refusal.getSuppressed()).hasLength(1);
    assertThat(first.destructions() + second.destructions()).isEqualTo(2);
    try (Ref<Probe> desired = kind.make()) {
      assertThat(slot.compareAndSet(kind.empty(), desired)).isFalse();
      assertThat(desired.isPresent()).isTrue();
    }
    assertThat(slot.load().isPresent()).isFalse();
    assertThat(slot.toString()).isEqualTo("RefSlot[closed]");
  }

  @ContractTest
  void readersDuringSwapsAndShutdownSeeLiveValuesThenEmpty(Kind kind, SlotKind slots)
      throws Throwable {
    List<Life> lives = Stream.generate(Life::new).limit(200).toList();
    RefSlot<Probe> slot = slots.of(kind.make(first));
    AtomicBoolean closing = new AtomicBoolean();
    Executable reader =
        () -> {
          for (boolean present = true; present; Thread.yield()) {
            try (Ref<Probe> value = slot.load()) {
              present = value.isPresent();
              assertThat(present ? value.get().life().destructions() == 0 : closing.get()).isTrue();
            }
          }
        };

    Threads.race(
        reader,
        reader,
        () -> {
          try (slot) {
            lives.forEach(life -> slot.store(kind.make(life)));
            closing.set(true);
          }
        });

    assertThat(lives.stream().map(Life::destructions).distinct().toList()).containsExactly(1);
  }
}
