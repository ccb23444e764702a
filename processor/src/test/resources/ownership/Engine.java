package cases;

import dev.smartref.*;
import dev.smartref.annotation.*;
import java.io.*;
import java.nio.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.function.*;
import java.util.stream.*;

/** What the cases about holders and views are written against. */
abstract class Engine extends World {
  @Intrusive(name = "Extent")
  static class Extent {
    final ByteBuffer memory = ByteBuffer.allocate(8);
    private final Index index = new Index();

    int length() { return memory.capacity(); }
    ByteBuffer slice() { return memory.slice(); }
    @Owned ByteBuffer snapshot() { return ByteBuffer.allocate(length()); }
    Iterator<String> names() { return List.of("a").iterator(); }
    Stream<String> rows() { return Stream.of("a"); }
    InputStream input() { return InputStream.nullInputStream(); }
    @Borrowed Index index() { return index; }
    Scan scan() { return new Scan(PageRef.make()); }
  }

  static class Index {
    int depth() { return 1; }
  }

  static class Scan implements Closeable {
    private final PageRef page;

    Scan(@Takes PageRef page) { this.page = page.move(); }

    boolean advance() throws IOException { return page.isPresent(); }
    int seen() { return 0; }
    Scan rewind() { return this; }
    @Borrowed ByteBuffer row() { return ByteBuffer.allocate(1); }
    @Override public void close() { page.close(); }
  }

  static class Limit implements Closeable {
    private final Scan scan;

    Limit(@Takes Scan scan) { this.scan = scan; }

    @Override public void close() { scan.close(); }
  }

  static class Decorator implements Closeable {
    private final Scan scan;

    Decorator(Scan scan) { this.scan = scan; }

    @Override public void close() { scan.close(); }
  }

  static class Blob extends InputStream {
    private final PageRef page = PageRef.make();

    @Override public int read() { return -1; }
    @Override public void close() { page.close(); }
  }

  static class Query implements Closeable {
    @Borrowed private final Blob source;
    private final Scan scan = new Scan(PageRef.make());

    Query(@Borrowed Blob source) { this.source = source; }

    Scan scan() { return scan; }
    @Borrowed Blob source() { return source; }
    @Override public void close() { scan.close(); }
  }

  record Message(int id, PageRef body) implements AutoCloseable {
    @Override public void close() { body.close(); }
  }

  @MustClose
  interface Lease extends AutoCloseable {
    @Override void close();
  }

  interface Renewable extends Lease {}

  interface Handler<T> {
    void handle(@Takes T item);
  }

  interface Viewer<T> {
    void view(@Borrowed T item);
  }

  interface Maker<T> {
    @Owned T make();
  }

  abstract ExtentRef extent();
  abstract Scan scan() throws IOException;
  abstract Scan scanNow();
  abstract Scan getScan(String name);
  abstract Renewable lease();
  abstract void inspect(Scan scan);
  abstract void consume(@Takes Scan scan);
  abstract void post(@Takes Message message);
  abstract void peek(Message message);
  abstract void fire(@Takes Object message);
  abstract void trace(@Borrowed Object message);
  abstract int sum(ByteBuffer bytes);
  @Owned abstract List<PageRef> batch();
  @Owned abstract Optional<PageRef> find();
  @Owned abstract CompletableFuture<PageRef> later();
  @Borrowed abstract List<PageRef> resident();
  abstract List<PageRef> unsaid();
  abstract void sendAll(@Takes List<PageRef> pages);
  abstract void showAll(List<PageRef> pages);

  static void closeQuietly(AutoCloseable resource) {
    try {
      resource.close();
    } catch (Exception ignored) {
      // Nothing can be done.
    }
  }
}
