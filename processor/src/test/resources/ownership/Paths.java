package cases;

import dev.smartref.*;
import dev.smartref.annotation.*;
import java.io.*;
import java.util.*;

abstract class Paths extends World {
  int never() {
    PageRef page = open(); // [HandleLeak] page is never closed. Declare it in a try-with-resources
    return page.get().size();
  }

  void earlyReturn() {
    PageRef page = open();
    if (maybe()) {
      log("skipped");
      return; // [HandleLeak] page, from line @-3, is still open at this return. Close it first, or declare
    }
    send(page);
  }

  void oneSide() {
    PageRef page = open(); // [HandleLeak] page is closed on some paths, and not on others.
    if (maybe()) {
      send(page);
    }
  }

  void takenAndIgnored(@Takes PageRef page) {} // [HandleLeak] page is never closed, though it is taken.

  void labelled(int rows) {
    outer:
    for (int row = 0; row < rows; row++) {
      PageRef page = open();
      while (maybe()) {
        if (maybe()) {
          continue outer; // [HandleLeak] page, from line @-3, is still open at this continue.
        }
      }
      page.close();
    }
  }

  void labelledBlock() {
    block: {
      PageRef page = open();
      if (maybe()) {
        break block; // [HandleLeak] page, from line @-2, is still open at this break.
      }
      page.close();
    }
  }

  void breakOnlyLeavesTheSwitch(int code) {
    do {
      PageRef page = open();
      switch (code) {
        case 1:
          break;
        default:
          log(code);
      }
      page.close();
    } while (maybe());
  }

  void fallsThrough(int code) {
    PageRef page = open();
    switch (code) {
      case 1:
        send(page);
      default:
        send(page); // [HandleEmpty] page is empty here: it is taken by send on line @-2.
    }
  }

  void noDefault(@Takes PageRef page, int code) { // [HandleLeak] page is closed on some paths, and not on others. Put the body in try (page)
    switch (code) {
      case 1 -> send(page);
      case 2 -> page.close();
    }
  }

  void everyConstant(@Takes PageRef page, Mode mode) {
    switch (mode) {
      case READ, WRITE -> send(page);
      case SKIP -> page.close();
      default -> throw new AssertionError(mode);
    }
  }

  int yields(Mode mode) {
    return switch (mode) {
      case READ -> {
        PageRef page = open();
        if (maybe()) {
          yield 0; // [HandleLeak] page, from line @-2, is still open at this yield.
        }
        page.close();
        yield 1;
      }
      default -> 2;
    };
  }

  void secondRound() {
    PageRef page = open();
    do {
      send(page); // [HandleEmpty] page is empty here: it is taken by send
    } while (maybe());
  }

  void thirdRound() {
    PageRef first = open();
    PageRef second = null;
    PageRef third = null;
    while (maybe()) {
      third = second; // [HandleOverwritten] third may still hold the owner from line @-4
      second = first;
      first = null;
    }
    for (PageRef each : new PageRef[] {first, second, third}) {
      if (each != null) {
        each.close();
      }
    }
  }

  PageRef handOverHand() {
    PageRef at = open();
    while (maybe()) {
      PageRef next = open();
      at.close();
      at = next;
    }
    return at;
  }

  void swapsNames() {
    PageRef front = open();
    PageRef back = open();
    while (maybe()) {
      PageRef spare = front;
      front = back;
      back = spare;
    }
    front.close();
    back.close();
  }

  void swapsContents() {
    try (PageRef kept = PageRef.empty()) {
      PageRef page = open();
      kept.swap(page);
    }
  }

  void serves() {
    while (true) {
      PageRef page = open(); // [HandleLeak] page is never closed
      show(page);
    }
  }

  void exits() {
    PageRef page = open();
    if (maybe()) {
      System.exit(1);
      return;
    }
    synchronized (this) {
      page.close();
    }
  }

  void asserts(PageRef given) {
    PageRef page = given.copy();
    assert page.isPresent();
    if (page.isPresent()) {
      send(page);
    }
  }

  void patterns() {
    Ref<Page> page = open();
    if (page instanceof PageRef typed) {
      typed.close();
    } else {
      page.close();
    }
    Object hidden = open();
    if (hidden instanceof PageRef found) {
      found.close();
    }
  }

  void patternMisses() {
    Ref<Page> page = open(); // [HandleLeak] page is closed on some paths
    if (page instanceof PageRef typed) {
      typed.close();
    }
  }

  void asCloseable() throws IOException {
    PageRef other = open();
    Closeable page = Objects.requireNonNull(open());
    page.close();
    other.close();
  }

  void weakHandles(PageRef page, BlockRef block) {
    PageWeak harmless = page.weak();
    log(harmless.isExpired());
    BlockWeak awaited = block.weak(); // [HandleLeak] awaited is never closed
    log(awaited.isExpired());
    Weak<Block> untyped = block.weak(); // [HandleLeak] untyped is never closed
    log(untyped.isExpired());
  }

  Page unique() {
    UniqueRef<Page> kept = UniqueRef.adopt(new Page());
    UniqueRef<Page> shared = UniqueRef.adopt(new Page());
    shared.share().close();
    UniqueRef<Page> lost = UniqueRef.adopt(new Page()); // [HandleLeak] lost is never closed
    draw(lost.get());
    return kept.detach();
  }
}
