package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.EmptyRefException;
import dev.smartref.RefSlot;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import dev.smartref.kinds.SlotKind;
import java.io.IOException;

class SlotReadTest {
  private final Life life = new Life();

  @ContractTest
  void theValueStaysOpenUntilTheFunctionReturns(Kind kind, SlotKind slots) {
    try (RefSlot<Probe> slot = slots.of(kind.make(life))) {
      int during =
          slot.read(
              probe -> {
                slot.store(kind.make());
                return probe.life().destructions();
              });
      assertThat(during).isEqualTo(0);
      assertThat(life.destructions()).isEqualTo(1);
    }
  }

  @ContractTest
  void aCheckedExceptionPassesThroughAndLeavesNoOwner(Kind kind, SlotKind slots) {
    IOException failure = new IOException();
    RefSlot.Reader<Probe, String, IOException> failing =
        probe -> {
          throw failure;
        };
    try (RefSlot<Probe> slot = slots.of(kind.make(life))) {
      assertThat(assertThrows(IOException.class, () -> slot.read(failing)))
          .isSameInstanceAs(failure);
    }
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void anEmptyOrClosedSlotThrows(Kind kind, SlotKind slots) {
    RefSlot<Probe> slot = slots.empty();
    assertThrows(EmptyRefException.class, () -> slot.read(Probe::life));
    slot.store(kind.make());
    slot.close();
    assertThat(assertThrows(EmptyRefException.class, () -> slot.read(Probe::life)))
        .hasMessageThat()
        .contains("RefSlot is empty or closed");
  }
}
