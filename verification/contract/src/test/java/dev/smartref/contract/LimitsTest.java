package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.Ref;
import dev.smartref.Weak;
import dev.smartref.internal.handles.ForgedCounts;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;

class LimitsTest {
  private static final int LIMIT = (1 << 30) - 1;

  private final Life life = new Life();

  @ContractTest
  void copiesAreRefusedAtTheLimitAndTheCountStaysRight(Kind kind) {
    try (Ref<Probe> ref = kind.make(life);
        Weak<Probe> weak = ref.weak();
        Ref<Probe> locked = weak.lock()) {
      int forged = LIMIT - 1 - locked.useCount();
      ForgedCounts.addOwners(weak, forged);
      try (Ref<Probe> last = locked.copy()) {
        assertThat(assertThrows(IllegalStateException.class, last::copy))
            .hasMessageThat()
            .containsMatch("^dev.smartref.kinds.* has 1073741823 owners");
        assertThrows(IllegalStateException.class, weak::lock);
        assertThat(weak.useCount()).isEqualTo(LIMIT);
        assertThat(weak.weakCount()).isEqualTo(1);
      }
      ForgedCounts.addOwners(weak, -forged);
    }
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void theWeakCountSaturates(Kind kind) {
    try (Ref<Probe> ref = kind.make(life);
        Weak<Probe> weak = ref.weak()) {
      ForgedCounts.addWeakHandles(weak, LIMIT - 2);
      for (int i = 0; i < 3; i++) {
        try (Weak<Probe> more = weak.copy();
            Weak<Probe> yetMore = weak.copy()) {
          assertThat(yetMore.isExpired()).isFalse();
        }
        assertThat(ref.weakCount()).isEqualTo(LIMIT);
      }
      kind.assertOwners(1, ref);
    }
    assertThat(life.destructions()).isEqualTo(1);
    assertThat(life.deallocations()).isEqualTo(0);
  }
}
