package cases;

import dev.smartref.*;
import dev.smartref.annotation.*;
import java.io.*;
import java.util.*;

abstract class Fields extends World {
  @Intrusive(name = "Holder")
  static class Holder {
    static PageRef shared;
    private PageRef page;
    private PageRef previous;
    private boolean started;
    @Borrowed private PageRef lent;

    Holder(PageRef first) {
      init();
      lent = first;
    }

    private void init() {
      page = PageRef.make();
    }

    void replaces() {
      page = PageRef.make(); // [HandleOverwritten] page may hold an owner, which this assignment loses. Close it first, or write page.assign(...).
    }

    void replacesThroughAHelper() {
      install();
    }

    private void install() {
      page = PageRef.make(); // [HandleOverwritten] page may hold an owner
    }

    void dropsFirst() {
      drop();
      reinstall();
    }

    private void reinstall() {
      page = PageRef.make();
    }

    void drop() {
      if (page != null) {
        page.close();
      }
      page = null;
    }

    void startsOnce() {
      if (!started) {
        started = true;
        page = PageRef.make();
      }
    }

    void fillsBothOnce() {
      if (page == null) {
        page = PageRef.make();
        previous = PageRef.make();
      }
    }

    void forgetsTheSecond() {
      if (page != null) {
        page.close();
      }
      page = PageRef.make();
      previous = PageRef.make(); // [HandleOverwritten] previous may hold an owner
    }

    void rotates() {
      previous.close();
      previous = page;
      page = PageRef.make();
    }

    PageRef takesOut() {
      PageRef out = page;
      page = null;
      return out;
    }

    PageRef getter() {
      return page; // [HandleBorrowed] The field page is only lent, but the caller will close what this method returns. Return a copy(), or mark the method @Borrowed.
    }

    @Borrowed
    PageRef peek() {
      return page;
    }

    void setter(PageRef given) {
      page.close();
      page = given; // [HandleBorrowed] given is borrowed (line @-2), but page is closed with its object. Store a copy(), or mark the parameter @Takes.
    }

    int readsAfterClose() {
      page.close();
      return page.get().size(); // [HandleEmpty] page is empty here
    }

    void closesWhatItWasLent() {
      lent.close(); // [HandleBorrowed] The field lent is only lent, but closing it
    }

    static void publishes() {
      shared = PageRef.make(); // [HandleOverwritten] shared may hold an owner
    }
  }

  static class Reader implements Closeable {
    private final PageRef source;

    Reader(PageRef source) {
      this.source = source; // [HandleBorrowed] source is borrowed (line @-1), but source is closed with its object.
    }

    @Override public void close() { source.close(); }
  }

  static class View {
    private PageRef source;

    View(PageRef source) { this.source = source; }

    void lookAt(PageRef other) { source = other; }
  }

  static class Keeper {
    private final PageRef page; // [HandleUnclosedField] page gets an owner on line @+5, and nothing closes it. Close it in a close() method
    private final RefSlot<Page> slot = RefSlot.atomic(); // [HandleUnclosedField] slot gets an owner
    private final List<PageRef> pages = new ArrayList<>(); // [HandleUnclosedField] pages gets an owner

    Keeper(@Takes PageRef given) {
      page = given.move();
      slot.store(page.copy());
      pages.add(page.copy());
    }
  }

  static class OnlyASetter {
    private PageRef page = PageRef.empty(); // [HandleUnclosedField] page gets an owner

    void set(PageRef given) {
      page.close();
      page = given.copy();
    }
  }

  static class Tidy implements AutoCloseable {
    private final RefMap<String, Page> map = RefMap.create();
    private final List<PageRef> pages = new ArrayList<>();
    private final PageRef quiet = PageRef.make();
    private final PageWeak weak = quiet.weak();

    void add() {
      map.store("", PageRef.make());
      pages.add(PageRef.make());
    }

    @Override
    public void close() {
      map.close();
      pages.forEach(page -> page.close());
      closeQuietly(quiet);
    }

    static void closeQuietly(Closeable resource) {
      Engine.closeQuietly(resource);
    }
  }

  static class Lru {
    private static class Entry {
      PageRef page;
    }

    private final Map<String, Entry> entries = new HashMap<>();

    void add(Entry entry) { entry.page = PageRef.make(); }

    void evict(String key) { entries.remove(key).page.close(); }
  }

  record Frame(int id, PageRef body) {}

  record Taken(@Takes PageRef body) {} // [HandleUnclosedField] body gets an owner

  @Intrusive(name = "Channel")
  static class Channel {
    final List<Frame> frames = new ArrayList<>(); // [HandleUnclosedField] frames holds a Frame, whose handles destruction does not close. Mark the field @Owned
    Tidy tidy; // [HandleUnclosedField] tidy holds a Tidy
    Keeper keeper; // [HandleUnclosedField] keeper holds a Keeper, whose handles destruction does not close. Make Keeper AutoCloseable
    @Owned Tidy owned;
    @Owned final List<Frame> ownedFrames = new ArrayList<>();
    @Borrowed Tidy borrowed;
    Tidy closedByHand;
    View view;
    Holder parent;

    @Destructor
    void end() { closedByHand.close(); }
  }
}
