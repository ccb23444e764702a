package cases;

import dev.smartref.*;
import dev.smartref.annotation.*;
import java.io.*;
import java.util.*;

class Constructors {
  static void risky() throws IOException {}

  @Intrusive(name = "Eager")
  static class Eager {
    final PageRef page;

    Eager(PageRef given) throws IOException {
      page = given.copy();
      risky(); // [HandleLeak] If risky throws, nothing closes the owner that page got on line @-1. Do what can fail first, or call EagerRef.unwind(this)
    }

    Eager(PageRef given, int size) throws IOException {
      risky();
      page = given.copy();
    }

    Eager(PageRef given, String name) throws IOException {
      this(given, 1);
      risky(); // [HandleLeak] If risky throws, nothing closes the owners that the other constructor stored on line @-1.
    }

    Eager(PageRef given, long size) throws IOException {
      page = given.copy();
      try {
        risky();
      } catch (IOException e) {
        page.close();
        throw e;
      }
    }

    Eager(PageRef given, char mark) throws IOException {
      page = given.copy();
      try {
        risky();
      } catch (IOException e) {
        EagerRef.unwind(this);
        throw e;
      }
    }

    Eager(@Takes PageRef given, boolean valid) {
      if (!valid) {
        throw new IllegalArgumentException(); // [HandleLeak] given, from line @-2, is still open at this throw.
      }
      page = given.move();
    }
  }

  @Intrusive(name = "Initialized")
  static class Initialized {
    final PageRef page = PageRef.make();

    Initialized(int size) {
      if (size < 0) {
        throw new IllegalArgumentException(); // [HandleLeak] After this throw, nothing closes the owner that page got on line @-4.
      }
    }
  }

  @Intrusive(name = "Derived")
  static class Derived extends Initialized {
    Derived() throws IOException {
      super(1);
      risky(); // [HandleLeak] If risky throws, nothing closes the owners that the other constructor stored
    }

    Derived(int size) throws IOException {
      super(size);
      try {
        risky();
      } catch (IOException e) {
        DerivedRef.unwind(this);
        throw e;
      }
    }
  }

  @Intrusive(name = "OfAnotherFile")
  static class OfAnotherFile extends World.Copier {
    OfAnotherFile(PageRef page) throws IOException {
      super(page);
      risky(); // [HandleLeak] If risky throws, nothing closes the owners that the other constructor stored
    }
  }

  @Intrusive(name = "Unfilled")
  static class Unfilled {
    final PageRef page = PageRef.empty();
    final RefSlot<World.Page> slot = RefSlot.atomic();
    final List<PageRef> pages = new ArrayList<>();

    Unfilled() throws IOException { risky(); }
  }

  @Intrusive(name = "OnUnfilled")
  static class OnUnfilled extends Unfilled {
    OnUnfilled() throws IOException { risky(); }
  }

  static class Plain implements Closeable {
    private final List<LinkRef> links = new ArrayList<>();

    Plain(List<String> hosts) throws IOException {
      for (String host : hosts) {
        links.add(LinkRef.make(host)); // [HandleLeak] If make throws, nothing closes the owner that links got
      }
    }

    Plain(String first, String second) throws IOException {
      try {
        links.add(LinkRef.make(first));
        links.add(LinkRef.make(second));
      } catch (IOException e) {
        close();
        throw e;
      }
    }

    @Override public final void close() { links.forEach(LinkRef::close); }
  }

  @Intrusive(name = "Twice")
  static class Twice {
    PageRef page = PageRef.make();
    final List<PageRef> pages;

    Twice(PageRef given) {
      page = given.copy(); // [HandleOverwritten] page may hold an owner
      pages = List.of(given); // [HandleBorrowed] This container holds given, which is borrowed
    }
  }

  static {
    PageRef.make(); // [HandleLeak] The owner that make() gives is never closed.
  }

  static final PageRef CONSTANT = PageRef.make();
}
