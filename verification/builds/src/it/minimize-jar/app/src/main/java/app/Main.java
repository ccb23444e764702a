package app;

import dev.smartref.RefGroup;
import dev.smartref.RefMap;
import java.io.IOException;
import lib.Log;
import tour.Tour;

/** The tour, and then what release 0.1.0 did not have. */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws CloneNotSupportedException {
    Tour.run();
    try {
      RefusedRef.make().close();
    } catch (IOException e) {
      Log.add(e.getMessage());
    }
    try (RefGroup group = RefGroup.open()) {
      RefMap<String, String> map = group.add(RefMap.create());
      map.store("key", Log.owner("value"));
      group.add(OutboxRef.make());
    }
  }
}
