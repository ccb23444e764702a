package dev.smartref.lincheck;

import dev.smartref.kinds.Kind;

public class IntrusiveCountsTest extends CountOperations {
  public IntrusiveCountsTest() {
    super(Kind.DEALLOCATING);
  }
}
