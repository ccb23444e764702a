package dev.smartref.samples.manual;

import dev.smartref.LeakScope;

/** The leak that the manual finds. */
@SuppressWarnings({"try", "HandleLeak"})
final class Library {
  private Library() {}

  static void browse() {
    try (LeakScope scope = LeakScope.open();
        PageRef page = PageRef.make(4096)) {
      for (int i = 0; i < 3; i++) {
        BookRef.make(page);
      }
    }
  }
}
