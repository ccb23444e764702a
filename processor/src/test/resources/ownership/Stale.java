package cases;

import dev.smartref.*;
import dev.smartref.annotation.*;
import java.io.*;
import java.util.*;
import java.util.function.*;

abstract class Stale extends World {
  void afterMove() {
    PageRef page = open();
    send(page.move());
    log(page.get()); // [HandleEmpty] page is empty here: it is moved on line @-1. Use it before that, or pass a copy() there.
  }

  PageRef copyAfterClose() {
    PageRef page = open();
    PageRef alias = page;
    alias.close();
    return page.copy(); // [HandleEmpty] alias is empty here: it is closed on line @-1.
  }

  PageRef returnedFromItsTry() {
    try (PageRef page = open()) {
      return page; // [HandleEmpty] page is empty here: it is closed by the try on line @-1. Return page.move().
    }
  }

  PageRef returnedPastFinally() {
    PageRef page = open();
    try {
      return page; // [HandleEmpty] page is empty here: it is closed on line @+2.
    } finally {
      page.close();
    }
  }

  void lentAfterStore(RefSlot<Page> slot) {
    PageRef page = open();
    slot.store(page);
    show(page); // [HandleEmpty] page is empty here: it is taken by store
  }

  PageRef pinnedAfterClose() {
    PageRef page = open();
    page.close();
    return page.copyOrThrow(); // [HandleEmpty] page is empty here: it is closed on line @-1.
  }

  void harmless() {
    PageRef page = open();
    page.close();
    page.close();
    log(page);
    log(page.useCount());
    if (page.isPresent()) {
      show(page);
    }
    page.assign(open());
    show(page);
    page.reset();
  }

  void unknownIsEmptyOnceClosed(Supplier<PageRef> source) {
    PageRef page = source.get();
    page.close();
    show(page); // [HandleEmpty] page is empty here
  }

  Page returnsTheObject(RefSlot<Page> slot) {
    try (var page = slot.load()) {
      return page.get(); // [HandleDangling] The object that get() gives may be destroyed here: its owner is closed by the try on line @-1.
    }
  }

  Optional<Page> returnsItWrapped() {
    try (PageRef page = open()) {
      return Optional.of(page.get()); // [HandleDangling] The object that get() gives may be destroyed
    }
  }

  int usesTheObject() {
    Page page;
    try (PageRef owner = open()) {
      page = owner.get();
    }
    return page.size; // [HandleDangling] page may be destroyed here
  }

  void usesItAfterHandingOn() {
    PageRef owner = open();
    Page page = owner.get();
    send(owner.move());
    draw(page); // [HandleDangling] page may be destroyed here: its owner is taken by send on line @-1.
  }

  void usesItAfterAssign() {
    try (PageRef owner = open()) {
      Page page = owner.get();
      owner.assign(open());
      draw(page); // [HandleDangling] page may be destroyed here
    }
  }

  Page cached;
  final List<Page> seen = new ArrayList<>();

  void storesTheObject() {
    try (PageRef owner = open()) {
      cached = owner.get(); // [HandleDangling] What get() gave is kept here
    }
    try (PageRef owner = open()) {
      seen.add(owner.get()); // [HandleDangling] What get() gave is kept here
    }
  }

  void storesItForAWhile() {
    try (PageRef owner = open()) {
      cached = owner.get();
      log("busy");
      cached = null;
    }
  }

  String anotherOwnerRemains(PageRef given) {
    Page first;
    try (PageRef copy = given.copy()) {
      first = copy.get();
    }
    draw(first);
    PageRef owner = open();
    Page second = owner.get();
    try (PageRef moved = owner.move(); PageRef copy = moved.copy()) {
      moved.close();
      draw(second);
      return copy.get().text();
    }
  }

  void keptByAnObject() {
    PageRef owner = open();
    Page page = owner.get();
    try (TakerRef taker = TakerRef.make(owner)) {
      draw(page);
    }
  }

  void closesTheTarget(LinkRef link) {
    try (Link open = link.get()) { // [HandleClosedTwice] open is only lent, and its last owner will close it again.
      log(open);
    }
    link.get().close(); // [HandleClosedTwice] The object that get() gives is only lent
  }

  SharedRef<InputStream> adoptsTheTarget(SharedRef<InputStream> in) {
    return SharedRef.adopt(in.get()); // [HandleClosedTwice] The object that get() gives is only lent
  }

  boolean compares(PageRef first, PageRef second, PageWeak weak) {
    return first.equals(second) // [HandleEquals] equals is true only for the very same handle, and false for its copy. Use sameTarget
        || Objects.equals(weak, first) // [HandleEquals] equals is true only for the very same handle, and false for its copy. Use sameOwner
        || first.sameTarget(second)
        || first.get().equals(second.get());
  }

  void takenBesideItsObject() {
    PageRef page = open();
    sendWith(page, page.get(), page);
  }

  abstract void sendWith(@Takes PageRef page, Page target, PageRef lent);

  void lastOneGetsTheHandleItself(@Takes PageRef page, List<String> readers) {
    try (page) {
      for (Iterator<String> each = readers.iterator(); each.hasNext(); ) {
        log(each.next());
        send(each.hasNext() ? page.copy() : page.move());
      }
    }
  }

  void lastOneInAnIf(@Takes PageRef page, int count) {
    try (page) {
      for (int index = 0; index < count; index++) {
        show(page);
        if (index == count - 1) {
          send(page);
        } else {
          send(page.copy());
        }
      }
    }
  }

  void usedAfterTheLastOne(@Takes PageRef page, int count) {
    try (page) {
      for (int index = 0; index < count; index++) {
        send(index < count - 1 ? page.copy() : page.move());
        show(page); // [HandleEmpty] page is empty here: it is moved on line @-1.
      }
    }
  }
}
