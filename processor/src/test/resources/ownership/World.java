package cases;

import dev.smartref.*;
import dev.smartref.annotation.*;
import java.io.*;

/** What the cases are written against. */
abstract class World {
  @Intrusive(name = "Page")
  static class Page {
    int size;

    int size() { return size; }
    String text() { return ""; }
    void load() throws IOException {}
  }

  @Intrusive(name = "Link")
  static class Link implements Closeable {
    Link(String host) throws IOException {}

    @Override public void close() {}
  }

  @Intrusive(name = "Block")
  static class Block {
    @Deallocator private void free() {}
  }

  @Intrusive(name = "Copier")
  static class Copier {
    final PageRef page;

    Copier(PageRef page) { this.page = page.copy(); }
  }

  @Intrusive(name = "Taker")
  static class Taker {
    final PageRef page;

    Taker(@Takes PageRef page) { this.page = page.move(); }
  }

  enum Mode { READ, WRITE, SKIP }

  abstract PageRef open();
  abstract PageRef fetch() throws IOException;
  @Borrowed abstract PageRef current();
  abstract void send(@Takes PageRef page);
  abstract void sendOrFail(@Takes PageRef page) throws IOException;
  abstract void show(PageRef page);
  abstract void draw(Page page);
  abstract void log(Object message);
  abstract void risky() throws IOException;
  abstract boolean maybe();
}
