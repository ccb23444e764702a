package dev.smartref.kinds;

import dev.smartref.RefMap;

/** Brings a map's entry to the point where it counts its readers itself. */
public final class Loads {
  /** After this many loads an entry does. */
  public static final int OFTEN = 64;

  private Loads() {}

  public static <K> void repeat(int times, RefMap<K, ?> map, K key) {
    for (int i = 0; i < times; i++) {
      map.load(key).close();
    }
  }
}
