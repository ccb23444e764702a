package cases;

import dev.smartref.*;
import dev.smartref.annotation.*;
import java.io.*;

/** The examples of the manual's page on the checker. */
abstract class Manual extends World {
  abstract static class Spooler {
    abstract void print(@Takes PageRef page);

    abstract void preview(PageRef page);

    @Borrowed
    abstract PageRef current();
  }

  void leak(boolean cancelled) {
    PageRef page = open();
    if (cancelled) {
      return; // [HandleLeak]
    }
    send(page);
  }

  void noLeak(boolean cancelled) {
    try (PageRef page = open()) {
      if (cancelled) {
        return;
      }
      send(page.move());
    }
  }

  @Intrusive(name = "Shelf")
  abstract static class Shelf extends World {
    private PageRef cover = PageRef.empty();

    void wrong() {
      cover = open(); // [HandleOverwritten]
    }

    void right() {
      cover.assign(open());
    }

    PageRef cover() {
      return cover; // [HandleBorrowed]
    }

    PageRef coverCopy() {
      return cover.copy();
    }
  }

  void empty(@Takes PageRef page) {
    send(page.move());
    log(page.get()); // [HandleEmpty]
  }

  Page dangling(RefSlot<Page> slot) {
    try (Ref<Page> page = slot.load()) {
      return page.get(); // [HandleDangling]
    }
  }

  class Bookmark {
    private final PageRef page; // [HandleUnclosedField]

    Bookmark(PageRef page) {
      this.page = page.copy();
    }
  }

  @Intrusive(name = "Handled")
  static class Handled implements AutoCloseable {
    @Destructor
    void destroy() {
      free();
    }

    @Override
    public void close() {
      destroy(); // [HandleClosedTwice]
    }

    void free() {}
  }

  boolean equal(PageRef first, PageRef second) {
    return first.equals(second); // [HandleEquals]
  }
}
