package cases;

import dev.smartref.*;
import dev.smartref.annotation.*;
import java.io.*;
import java.util.*;

abstract class Flags extends World {
  PageRef success() throws IOException {
    PageRef page = open();
    boolean success = false;
    try {
      risky();
      success = true;
      return page;
    } finally {
      if (!success) {
        page.close();
      }
    }
  }

  PageRef successTooEarly() throws IOException {
    PageRef page = open();
    boolean success = false;
    try {
      success = true;
      risky(); // [HandleLeak] page, from line @-4, stays open if risky throws.
      return page;
    } finally {
      if (!success) {
        page.close();
      }
    }
  }

  void testedTwice(PageRef given, boolean copy, int size, Mode mode) {
    PageRef first = copy ? given.copy() : given;
    PageRef second = size > 10 ? open() : given;
    PageRef third = given;
    if (mode == Mode.WRITE) {
      third = open();
    }
    show(first);
    if (copy) {
      first.close();
    }
    if (!(size <= 10)) {
      second.close();
    }
    switch (mode) {
      case WRITE -> third.close();
      default -> {}
    }
  }

  void changedBetween(int size) {
    PageRef page = size > 10 ? open() : null; // [HandleLeak] page is closed on some paths
    size--;
    if (size > 10 && page != null) {
      page.close();
    }
  }

  void nulledWhenHandedOn() throws IOException {
    PageRef page = open();
    try {
      risky();
      send(page);
      page = null;
    } finally {
      if (Objects.nonNull(page)) {
        page.close();
      }
    }
  }

  PageRef failureInAVariable() {
    PageRef page = open();
    Exception failure = null;
    try {
      risky();
    } catch (IOException e) {
      failure = e;
      page.close();
    }
    return failure == null ? page : null;
  }

  void presenceInAFlag() {
    PageRef page = open();
    boolean found = page.isPresent();
    log(found);
    if (found) {
      send(page);
    }
  }

  int orNull(PageWeak weak) {
    PageRef locked = weak.lock();
    Page page = locked.getOrNull();
    if (page == null) {
      return 0;
    }
    try (locked) {
      return page.size();
    }
  }

  void copyOfAnEmptyHandle(PageRef given) {
    PageRef copy = given.copy();
    if (!given.isPresent()) {
      return;
    }
    send(copy);
  }

  void failedCastLeavesItsSource() {
    PageRef page = open();
    CopierRef copier = CopierRef.tryCast(page);
    if (!copier.isPresent()) {
      return; // [HandleLeak] page, from line @-3, is still open
    }
    copier.close();
    page.close();
  }

  void closesUnlessTheSame() {
    PageRef page = open();
    PageRef chosen = maybe() ? page : open();
    if (chosen != page) {
      page.close();
    }
    chosen.close();
  }

  void casCloses(RefSlot<Page> slot) {
    try (Ref<Page> seen = slot.load()) {
      PageRef next = open();
      if (!slot.compareAndSet(seen, next)) {
        next.close();
      }
    }
  }

  void casRetries(RefSlot<Page> slot) {
    PageRef next = open();
    boolean done = false;
    while (!done) {
      try (Ref<Page> seen = slot.load()) {
        done = slot.compareAndSet(seen, next);
      }
    }
  }

  void casIgnored(RefSlot<Page> slot, PageRef seen) {
    slot.compareAndSet(seen, open()); // [HandleLeak] The owner that open() gives is closed on some paths
  }

  int casTakes(RefSlot<Page> slot, PageRef seen) {
    try (PageRef next = open()) {
      if (slot.compareAndSet(seen, next)) {
        return next.get().size(); // [HandleEmpty] next is empty here: it is taken by compareAndSet
      }
      return next.get().size();
    }
  }
}
