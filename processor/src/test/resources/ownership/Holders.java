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

abstract class Holders extends Engine {
  boolean forgotten() throws IOException {
    Scan scan = scan(); // [HandleLeak] scan is never closed.
    return scan.advance();
  }

  void fails() throws IOException {
    Scan scan = scan();
    scan.advance(); // [HandleLeak] scan, from line @-1, stays open if advance throws.
    scan.close();
  }

  void inherited() {
    lease(); // [HandleLeak] The object that lease() gives is never closed.
  }

  void onlyLent() {
    inspect(scanNow()); // [HandleLeak] The object that scanNow() gives is never closed, because inspect only borrows
  }

  void closesItsParameter(Scan scan) {
    scan.close(); // [HandleBorrowed] scan is borrowed
  }

  void unknownTakers() {
    closeQuietly(scanNow());
    new Decorator(scanNow()).close();
    getScan("a").seen();
  }

  Scan fluent() {
    return scanNow().rewind();
  }

  int fluentAndForgotten() {
    return scanNow().rewind().seen(); // [HandleLeak]
  }

  void getterLends(Query query) {
    query.scan().seen();
    query.scan().close(); // [HandleBorrowed]
  }

  @Borrowed
  Scan partOfAClosedHolder(Blob blob) {
    try (Query query = new Query(blob)) {
      return query.scan(); // [HandleDangling]
    }
  }

  int lentOn(Blob blob) {
    Blob same;
    try (Query query = new Query(blob)) {
      same = query.source();
    }
    return same.read();
  }

  Scan returnedClosed() {
    try (Scan scan = scanNow()) {
      return scan; // [HandleEmpty] scan is of no use here
    }
  }

  int askedAfterClose() {
    Scan scan = scanNow();
    scan.close();
    return scan.seen();
  }

  void takenTwice() {
    Scan scan = scanNow();
    consume(scan);
    scan.seen();
    consume(scan); // [HandleBorrowed] scan is taken by consume
  }

  void bothLayers() {
    try (Scan scan = scanNow(); Limit limit = new Limit(scan)) {
      log(limit);
    }
  }

  Limit innerLayerCloses() {
    try (Scan scan = scanNow()) { // [HandleBorrowed] scan is taken by new Limit
      return new Limit(scan);
    }
  }

  void outlivedByATask(Executor executor) {
    try (Scan scan = scanNow()) {
      executor.execute(() -> scan.seen()); // [HandleEmpty] This function may use scan
    }
  }

  void aServiceIsShared(Executor executor, Scan service) {
    executor.execute(() -> service.seen());
  }

  void recordIsForgotten() {
    peek(new Message(1, open())); // [HandleLeak]
  }

  void recordOfAHandleThatIsClosedItself(PageRef given) {
    try (PageRef page = open()) {
      peek(new Message(1, page));
      peek(new Message(2, given));
      post(new Message(3, page.copy()));
    }
  }

  Message recordOfAClosedHandle() {
    try (PageRef page = open()) {
      return new Message(1, page); // [HandleEmpty]
    }
  }

  void recordOfABorrowedHandle(PageRef given) {
    post(new Message(1, given)); // [HandleBorrowed] given is borrowed
  }

  void takesTheBodyOut(@Takes Message message) {
    send(message.body());
  }

  InputStream decorated() {
    return new DataInputStream(new BufferedInputStream(new Blob()));
  }

  int decoratedAndClosed() throws IOException {
    try (DataInputStream in = new DataInputStream(new Blob())) {
      return in.readInt();
    }
  }

  void asAnObject() throws Exception {
    Object hidden = scanNow();
    ((AutoCloseable) hidden).close();
    Object lost = Objects.requireNonNull(scanNow()); // [HandleLeak]
    if (lost instanceof Scan scan) {
      scan.seen();
    }
  }

  static <T> T same(T value) {
    return value;
  }

  void throughAGenericMethod() {
    same(open()).close();
    same(open()).get(); // [HandleLeak]
  }

  static final class Transaction implements AutoCloseable {
    private final PageRef log = PageRef.make();

    void commit() { close(); }
    void touch() {}
    @Override public void close() { log.close(); }
  }

  void committed() {
    new Transaction().commit();
    new Transaction().touch(); // [HandleLeak] The new Transaction is never closed.
  }

  static class ForgetsOne implements AutoCloseable {
    private final PageRef first = PageRef.make();
    private final PageRef second = PageRef.make(); // [HandleUnclosedField] second holds an owner, and close()

    void reset() { second.close(); }
    @Override public void close() { first.close(); }
  }

  static class StopsEarly implements AutoCloseable {
    private final PageRef page = PageRef.make();
    private int count;

    @Override
    public void close() { // [HandleUnclosedField] close() can return with page still open.
      if (count > 0) {
        release();
      }
    }

    private void release() { page.close(); }
  }

  static class ClosesOnce implements AutoCloseable {
    private final PageRef page = PageRef.make();
    private volatile boolean closed;

    @Override
    public void close() {
      if (closed) {
        return;
      }
      closed = true;
      page.close();
    }
  }

  static class ClosesThroughAList implements AutoCloseable {
    private final PageRef first = PageRef.make();
    private final PageRef second = PageRef.make();

    @Override public void close() { List.of(first, second).forEach(PageRef::close); }
  }

  static class Counting implements AutoCloseable {
    private final PageRef page = PageRef.make();
    private final AtomicInteger users = new AtomicInteger(2);

    @Override
    public void close() {
      if (users.decrementAndGet() == 0) {
        page.close();
      }
    }
  }

  static class ClosesLater implements AutoCloseable {
    private final PageRef page = PageRef.make();
    private boolean stopping;

    void tick() {
      if (stopping) {
        page.close();
      }
    }

    @Override public void close() { stopping = true; }
  }

  static class SkipsItsBase extends ClosesOnce {
    @Override public void close() {} // [HandleUnclosedField] close() can end with the fields of the superclass
  }

  static class CallsItsBase extends ClosesOnce {
    @Override public void close() { super.close(); }
  }

  static class Injected implements AutoCloseable {
    private final Scan service;
    private final PageRef page = PageRef.make();

    Injected(Scan service) { this.service = service; }

    @Override public void close() { page.close(); }
  }

  static class Registry implements AutoCloseable {
    private final Map<String, Scan> scans = new HashMap<>();

    void add(String name, @Takes Scan scan) {
      scans.put(name, scan); // [HandleOverwritten]
    }

    void drop(String name) {
      scans.remove(name); // [HandleLeak]
    }

    Scan getScan(String name) { return scans.get(name); }

    @Override
    public void close() {
      for (Scan scan : scans.values()) {
        scan.close();
      }
    }
  }

  @Intrusive(name = "Unowned")
  static class Unowned {
    private final InputStream in; // [HandleUnclosedField] in is opened on line @+5
    private final StringWriter text = new StringWriter();
    private final Scan service;

    Unowned(File file, Scan service) throws IOException {
      in = new FileInputStream(file);
      this.service = service;
    }
  }

  @Intrusive(name = "HalfBuilt")
  static class HalfBuilt {
    @Owned private final InputStream in;

    HalfBuilt(File file) throws IOException {
      in = new FileInputStream(file);
      in.read(); // [HandleLeak] If read throws, nothing closes the owner that in got
    }

    HalfBuilt(String name) throws IOException {
      InputStream opened = new FileInputStream(name);
      try {
        opened.read();
      } catch (IOException | RuntimeException e) {
        opened.close();
        throw e;
      }
      in = opened;
    }
  }

  void plainNew(String host) throws IOException {
    new Link(host); // [HandleLeak] The new Link is never closed.
    new Link(host).close();
    log(new Page());
  }

  void adoptsWhatIsLent(SharedRef<Scan> shared) {
    SharedRef.adopt(shared.get(), Scan::close).close(); // [HandleClosedTwice]
    SharedRef.adopt(shared.get(), unused -> {}).close();
    consume(shared.get()); // [HandleClosedTwice]
  }

  boolean comparesWithNull(RefSlot<Page> slot) {
    try (Ref<Page> page = slot.load()) {
      return page == null; // [HandleNull] load() never gives null
    }
  }

  static class Pinning implements AutoCloseable {
    private final PageRef state = PageRef.make();

    void read(Runnable raw) {
      try (PageRef pin = state.copy()) { // [HandleEmpty] state may be empty here
        raw.run();
      }
      try (PageRef pin = state.copyOrThrow()) {
        raw.run();
      }
    }

    int size() {
      try (PageRef page = state.copy()) {
        return page.get().size();
      }
    }

    @Override public void close() { state.closeOrThrow(RuntimeException.class); }
  }
}
