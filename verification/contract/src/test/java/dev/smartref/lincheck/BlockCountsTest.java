package dev.smartref.lincheck;

import dev.smartref.kinds.Kind;

public class BlockCountsTest extends CountOperations {
  public BlockCountsTest() {
    super(Kind.ALLOCATED);
  }
}
