package dev.smartref.lincheck;

import dev.smartref.kinds.SlotKind;

public class ReadMostlySlotTest extends SlotOperations {
  public ReadMostlySlotTest() {
    super(SlotKind.READ_MOSTLY);
  }
}
