package dev.smartref.lincheck;

import dev.smartref.kinds.SlotKind;

public class AtomicSlotTest extends SlotOperations {
  public AtomicSlotTest() {
    super(SlotKind.ATOMIC);
  }
}
