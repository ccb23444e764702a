package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.Ref;
import dev.smartref.RefMap;
import dev.smartref.RefSlot;
import dev.smartref.Weak;
import dev.smartref.internal.handles.ForgedCounts;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import dev.smartref.kinds.Trait;
import java.util.List;

/** Two threads that close one handle take a count too many, which these tests forge. */
class ReleasedTooOftenTest {
  private final Life life = new Life();

  @ContractTest
  void anUncountedOwnersCloseThrowsAndZeroStaysFinal(Kind kind) {
    Ref<Probe> ref = kind.makeShared(life);
    List<Ref<Probe>> uncounted = List.of(ref.copy(), ref.copy());
    try (Weak<Probe> weak = ref.weak()) {
      ForgedCounts.addOwners(ref, -2);
      ref.close();
      assertThat(life.destructions()).isEqualTo(1);

      for (Ref<Probe> owner : uncounted) {
        assertThat(owner.copy().isPresent()).isFalse();
        assertThat(assertThrows(IllegalStateException.class, owner::close))
            .hasMessageThat()
            .contains("two threads closed or moved one handle");
        assertThat(owner.isPresent()).isFalse();
        assertThat(weak.useCount()).isEqualTo(0);
        assertThat(weak.weakCount()).isEqualTo(1);
        assertThat(weak.lock().isPresent()).isFalse();
      }
      assertThat(life.deallocations()).isEqualTo(0);
    }
    assertThat(life.destructions()).isEqualTo(1);
    assertThat(life.deallocations()).isEqualTo(kind.has(Trait.DEALLOCATOR) ? 1 : 0);
  }

  @ContractTest(needs = Trait.CONFINED)
  void soDoesThatOfAConfinedObject(Kind kind) {
    Ref<Probe> ref = kind.make(life);
    Ref<Probe> uncounted = ref.copy();
    ForgedCounts.addOwners(ref, -1);
    ref.close();

    assertThrows(IllegalStateException.class, uncounted::close);
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest(needs = Trait.DEALLOCATOR)
  void soDoesThatOfAWeakHandleThatADeallocatorShouldHaveWaitedFor(Kind kind) {
    Ref<Probe> ref = kind.make(life);
    Weak<Probe> uncounted = ref.weak();
    ForgedCounts.addWeakHandles(uncounted, -1);
    ref.close();

    assertThat(assertThrows(IllegalStateException.class, uncounted::close))
        .hasMessageThat()
        .contains("deallocated while it still had this weak handle");
    assertThat(life.deallocations()).isEqualTo(1);
  }

  @ContractTest
  void aMapWithAnUncountedOwnerThrowsAndDoesNotSpin(Kind kind) {
    RefMap<String, Probe> map = RefMap.create();
    map.store("key", kind.make(life));
    try (Ref<Probe> loaded = map.load("key")) {
      ForgedCounts.addOwners(loaded, -1);
    }

    assertThrows(IllegalStateException.class, () -> map.load("key"));
    assertThrows(IllegalStateException.class, map::close);
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aSlotWithAnUncountedOwnerThrowsAndDoesNotSpin(Kind kind) {
    Ref<Probe> ref = kind.makeShared(life);
    RefSlot<Probe> slot = RefSlot.atomic(ref.copy());
    ForgedCounts.addOwners(ref, -1);
    ref.close();

    assertThrows(IllegalStateException.class, slot::load);
    assertThrows(IllegalStateException.class, slot::close);
    assertThat(life.destructions()).isEqualTo(1);
  }
}
