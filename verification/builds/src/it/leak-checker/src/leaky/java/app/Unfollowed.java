package app;

import dev.smartref.RefSlot;
import dev.smartref.annotation.Intrusive;
import java.util.List;

/** Correct code that the checker rejects. The manual lists each case. */
@Intrusive
class Unfollowed {
  private final PageRef field;

  Unfollowed(PageRef page) {
    field = page.copy();
  }

  static PageRef moves() {
    PageRef source = PageRef.make("moved");
    return source.move();
  }

  static void resets() {
    PageRef.make("reset").reset();
  }

  static void staysEmpty() {
    PageRef.empty();
  }

  static void collects(List<PageRef> pages, PageRef page) {
    pages.add(page.copy());
  }

  static void swapsIn(RefSlot<Page> slot, PageRef expected) {
    PageRef desired = PageRef.make("desired");
    if (!slot.compareAndSet(expected, desired)) {
      desired.close();
    }
  }
}
