package cases;

import dev.smartref.*;
import java.nio.*;
import java.util.*;
import java.util.concurrent.*;
import dev.smartref.annotation.*;
import java.io.*;

/** The examples of the manual's page on the checker. */
abstract class Manual extends Engine {
  abstract static class Spooler {
    abstract void print(@Takes PageRef page);

    abstract void preview(PageRef page);

    @Borrowed
    abstract PageRef current();

    @Owned
    abstract List<PageRef> drain();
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

  boolean holder() throws IOException {
    Scan scan = scan(); // [HandleLeak]
    return scan.advance();
  }

  void collections(List<PageRef> lent) {
    for (PageRef page : lent) {
      send(page); // [HandleBorrowed]
    }
    lent.stream().map(PageRef::copy).forEach(this::send);
  }

  void lambdas() {
    Handler<PageRef> wrong = page -> show(page); // [HandleLeak]
    Handler<PageRef> right = page -> send(page);
  }

  void futures(Executor pool) {
    CompletableFuture.supplyAsync(this::open, pool) // [HandleLeak]
        .thenApply(page -> page.get().size());
    RefFuture.supplyAsync(this::open, pool).thenUse(page -> page.get().size());
  }

  ByteBuffer view() {
    try (ExtentRef extent = extent()) {
      return extent.get().slice(); // [HandleDangling]
    }
  }

  SharedRef<ByteBuffer> alias() {
    try (ExtentRef extent = extent()) {
      return extent.alias(extent.get().slice());
    }
  }

  boolean isClosed(RefSlot<Page> slot) {
    try (Ref<Page> page = slot.load()) {
      return page == null; // [HandleNull]
    }
  }
}
