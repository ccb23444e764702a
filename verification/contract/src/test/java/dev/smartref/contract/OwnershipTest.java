package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.EmptyRefException;
import dev.smartref.Handle;
import dev.smartref.Ref;
import dev.smartref.SharedRef;
import dev.smartref.SharedWeak;
import dev.smartref.Weak;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import dev.smartref.kinds.SameKind;
import java.util.List;

class OwnershipTest {
  private final Life life = new Life();

  @ContractTest
  void theLastCloseDestroysOnce(Kind kind) {
    Ref<Probe> first = kind.make(life);
    Ref<Probe> second = first.copy();
    kind.assertOwners(2, first);
    assertThat(second.get()).isSameInstanceAs(first.get());
    assertThat(second.getClass()).isEqualTo(first.getClass());

    first.close();
    first.close();
    kind.assertOwners(1, second);
    assertThat(life.destructions()).isEqualTo(0);

    second.reset();
    second.close();
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void closedMovedFromAndEmptyAreOneState(Kind kind) throws Exception {
    Ref<Probe> movedFrom = kind.make();
    movedFrom.move().close();

    for (Ref<?> empty : List.of(kind.empty(), movedFrom, (Ref<?>) SameKind.empty(movedFrom))) {
      assertThat(empty.isPresent()).isFalse();
      assertThat(empty.getOrNull()).isNull();
      assertThat(empty.useCount()).isEqualTo(0);
      assertThat(empty.weakCount()).isEqualTo(0);
      assertThat(empty.copy().isPresent()).isFalse();
      assertThat(empty.move().isPresent()).isFalse();
      assertThat(empty.weak().sameOwner(empty)).isTrue();
      assertThat(assertThrows(EmptyRefException.class, empty::get))
          .hasMessageThat()
          .contains(empty.getClass().getSimpleName());
      assertThrows(EmptyRefException.class, () -> empty.alias("part"));
      empty.unconfine();
    }
    assertThat(SameKind.empty(movedFrom)).isNotSameInstanceAs(SameKind.empty(movedFrom));
  }

  @ContractTest
  void moveKeepsTheCount(Kind kind) {
    Ref<Probe> source = kind.make(life);
    try (Ref<Probe> moved = source.move()) {
      source.close();
      assertThat(moved.isPresent()).isTrue();
      assertThat(moved.getOrNull().life()).isSameInstanceAs(life);
      kind.assertOwners(1, moved);
    }
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void assignTakesTheSourceAndClosesTheOldOwner(Kind kind) {
    Life next = new Life();
    try (Ref<Probe> ref = kind.make(life)) {
      Ref<Probe> source = kind.make(next);
      SameKind.assign(ref, source);

      assertThat(life.destructions()).isEqualTo(1);
      assertThat(source.isPresent()).isFalse();
      assertThat(ref.get().life()).isSameInstanceAs(next);
      kind.assertOwners(1, ref);

      SameKind.assign(ref, source);
      assertThat(ref.isPresent()).isFalse();
      assertThat(next.destructions()).isEqualTo(1);
    }
  }

  @ContractTest
  void copyOrThrowIsCopyUnlessThatWouldBeEmpty(Kind kind) throws NoSuchMethodException {
    Ref<Probe> ref = kind.make(life);
    try (Ref<Probe> copy = ref.copyOrThrow()) {
      assertThat(copy.sameTarget(ref)).isTrue();
      kind.assertOwners(2, copy);
      assertThat(ref.getClass().getMethod("copyOrThrow").getReturnType()).isEqualTo(ref.getClass());

      ref.close();
      assertThat(assertThrows(EmptyRefException.class, ref::copyOrThrow))
          .hasMessageThat()
          .contains(ref.getClass().getSimpleName() + " is empty");
      kind.assertOwners(1, copy);
    }
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void assigningAHandleItselfOrItsCopyChangesNothing(Kind kind) {
    try (Ref<Probe> ref = kind.make(life)) {
      SameKind.assign(ref, ref);
      SameKind.assign(ref, ref.copy());
      SameKind.swap(ref, ref);

      kind.assertOwners(1, ref);
      assertThat(life.destructions()).isEqualTo(0);
    }
  }

  @ContractTest
  void swapExchangesOwners(Kind kind) {
    try (Ref<Probe> full = kind.make(life);
        Ref<Probe> empty = kind.empty()) {
      SameKind.swap(full, empty);

      assertThat(full.isPresent()).isFalse();
      assertThat(empty.get().life()).isSameInstanceAs(life);
    }
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aSliceOutlivesTheHandleToItsBuffer(Kind kind) {
    Ref<Probe> buffer = kind.make(life);
    SharedRef<String> slice = buffer.alias("slice");
    assertThat(slice.sameOwner(buffer)).isTrue();
    assertThat(slice.sameTarget(buffer)).isFalse();
    kind.assertOwners(2, slice);

    buffer.close();
    try (SharedWeak<String> weak = slice.weak();
        SharedRef<String> locked = weak.lock()) {
      assertThat(locked.get()).isEqualTo("slice");
    }
    assertThat(life.destructions()).isEqualTo(0);

    slice.close();
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void takeTurnsAnyKindIntoASharedRef(Kind kind) {
    Ref<Probe> source = kind.make(life);
    try (SharedRef<Object> general = SharedRef.take(source);
        SharedRef<Probe> cast = general.cast(Probe.class);
        SharedRef<Probe> tried = general.tryCast(Probe.class)) {
      assertThat(source.isPresent()).isFalse();
      assertThat(cast.sameTarget(general) && tried.sameOwner(general)).isTrue();
      assertThat(general.tryCast(String.class).isPresent()).isFalse();
      assertThat(assertThrows(ClassCastException.class, () -> general.cast(String.class)))
          .hasMessageThat()
          .contains("not a java.lang.String");
      assertThat(SharedRef.take(source).cast(String.class).isPresent()).isFalse();
      kind.assertOwners(3, general);
    }
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void nullIsRefusedAndChangesNothing(Kind kind) {
    try (Ref<Probe> ref = kind.make(life);
        Weak<Probe> weak = ref.weak()) {
      assertThrows(NullPointerException.class, () -> ref.alias(null));
      assertThrows(NullPointerException.class, () -> ref.sameTarget(null));
      for (Handle handle : List.of(ref, weak)) {
        assertThrows(NullPointerException.class, () -> handle.sameOwner(null));
        assertThrows(NullPointerException.class, () -> SameKind.assign(handle, null));
        assertThrows(NullPointerException.class, () -> SameKind.swap(handle, null));
        kind.assertOwners(1, handle);
      }
    }
  }

  @ContractTest
  void resetGivesUpOneCountHoweverOftenItIsCalled(Kind kind) {
    try (Ref<Probe> ref = kind.make()) {
      Ref<Probe> copy = ref.copy();
      Weak<Probe> weak = ref.weak();
      for (int i = 0; i < 2; i++) {
        copy.reset();
        weak.reset();
      }

      assertThat(copy.isPresent()).isFalse();
      kind.assertOwners(1, ref);
      assertThat(ref.weakCount()).isEqualTo(0);
    }
  }
}
