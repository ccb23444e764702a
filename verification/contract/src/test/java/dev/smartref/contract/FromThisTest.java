package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.ExpiredRefException;
import dev.smartref.Ref;
import dev.smartref.SharedWeak;
import dev.smartref.Weak;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import dev.smartref.kinds.Trait;
import org.junit.jupiter.api.AfterEach;

class FromThisTest {
  private final Life life = new Life();
  private final SharedWeak<Object> kept = SharedWeak.empty();

  @AfterEach
  void closeKept() {
    kept.close();
  }

  @ContractTest(needs = Trait.FROM_THIS)
  void anObjectMakesOwnersOfItselfUntilItIsDestroyed(Kind kind) {
    Probe probe;
    try (Ref<Probe> ref = kind.make(life);
        Ref<?> self = ref.get().self();
        Weak<?> weak = ref.get().weakSelf();
        Ref<?> locked = weak.lock()) {
      probe = ref.get();
      assertThat(self.sameTarget(ref) && self.sameOwner(ref) && locked.sameTarget(ref)).isTrue();
      kind.assertOwners(3, ref);
      assertThat(ref.weakCount()).isEqualTo(1);
    }

    assertThat(assertThrows(ExpiredRefException.class, probe::self))
        .hasMessageThat()
        .contains("has no owner");
    try (Weak<?> late = probe.weakSelf()) {
      assertThat(late.isExpired()).isTrue();
    }
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest(needs = Trait.FROM_THIS)
  void aDestructorGetsAnExpiredWeakHandleWithTheSameOwner(Kind kind) {
    Ref<Probe> ref = kind.make(life);
    Probe probe = ref.get();
    Object key = ref.ownerKey();
    life.onDestroy(
        () -> {
          assertThrows(ExpiredRefException.class, probe::self);
          kept.assign(SharedWeak.take(probe.weakSelf()));
        });

    ref.close();
    assertThat(kept.isExpired()).isTrue();
    assertThat(kept.ownerKey()).isEqualTo(key);
  }

  @ContractTest(needs = {Trait.FROM_THIS, Trait.DEALLOCATOR})
  void aLateWeakHandleDoesNotDeallocateAgain(Kind kind) {
    Probe probe;
    try (Ref<Probe> ref = kind.make(life)) {
      probe = ref.get();
    }
    try (Weak<?> late = probe.weakSelf()) {
      assertThat(late.sameOwner(SharedWeak.empty())).isTrue();
    }
    assertThat(life.deallocations()).isEqualTo(1);
  }

  @ContractTest(needs = Trait.FROM_THIS)
  void aCloneIsNotOwned(Kind kind) throws Exception {
    try (Ref<Probe> ref = kind.make(life)) {
      Probe clone = ref.get().duplicate();

      assertThrows(ExpiredRefException.class, clone::self);
      try (Weak<?> weak = clone.weakSelf()) {
        assertThat(weak.isExpired()).isTrue();
      }
      kind.assertOwners(1, ref);
    }
  }

  @ContractTest(needs = Trait.CYCLIC)
  void aWeakHandleFromConstructionLocksAfterwards(Kind kind) {
    life.onConstruct(
        self -> {
          assertThat(self.lock().isPresent()).isFalse();
          kept.assign(SharedWeak.take(self.copy()));
        });

    try (Ref<Probe> ref = kind.make(life);
        Ref<?> locked = kept.lock()) {
      assertThat(locked.sameTarget(ref)).isTrue();
      assertThat(ref.weakCount()).isEqualTo(1);
    }
  }

  @ContractTest(needs = Trait.CYCLIC)
  void aFailedConstructionDestroysNothing(Kind kind) {
    RuntimeException failure = new RuntimeException();
    life.onConstruct(
        self -> {
          kept.assign(SharedWeak.take(self.copy()));
          throw failure;
        });

    assertThat(assertThrows(RuntimeException.class, () -> kind.make(life)))
        .isSameInstanceAs(failure);
    assertThat(kept.lock().isPresent()).isFalse();
    kept.close();
    assertThat(life.destructions() + life.deallocations()).isEqualTo(0);
  }
}
