package dev.smartref.samples.manual;

import dev.smartref.Leaks;
import dev.smartref.annotation.Takes;
import java.io.PrintWriter;

/** Asks why an object is still alive. */
final class StillAlive {
  private StillAlive() {}

  static void closeAndListOtherOwners(@Takes PageRef page, PrintWriter out) {
    try (PageWeak weak = page.weak()) {
      page.close();
      Leaks.ownersOf(weak).forEach(out::println);
    }
  }
}
