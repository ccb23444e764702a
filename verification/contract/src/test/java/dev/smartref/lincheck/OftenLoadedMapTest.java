package dev.smartref.lincheck;

import dev.smartref.kinds.Loads;

/** The same, where the next load of key 0 makes its entry count its readers itself. */
public class OftenLoadedMapTest extends MapOperationsTest {
  public OftenLoadedMapTest() {
    Loads.repeat(Loads.OFTEN - 1, map, 0);
  }
}
