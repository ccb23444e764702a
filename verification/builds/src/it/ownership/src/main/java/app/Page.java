package app;

import dev.smartref.annotation.Intrusive;

@Intrusive
class Page {
  static int leak(boolean cancelled) {
    PageRef page = PageRef.make();
    if (cancelled) {
      return 0;
    }
    page.close();
    return 1;
  }
}
