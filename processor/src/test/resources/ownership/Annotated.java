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

abstract class Annotated extends Engine {
  void swallows(@Takes Object message) { // [HandleLeak]
    if (message instanceof PageRef page) {
      show(page);
    } else {
      fire(message);
    }
  }

  void closesWhatItCan(@Takes Object message) throws Exception {
    if (message instanceof AutoCloseable resource) {
      resource.close();
    }
  }

  void sorts(@Takes Object message) {
    if (message instanceof String text) {
      log(text);
    } else if (message instanceof PageRef page) {
      send(page);
    } else {
      fire(message);
    }
  }

  static final Object END = new Object();

  void stopsAtAMarker(@Takes Object message) {
    if (message != END) {
      fire(message);
    }
  }

  <T> void generic(@Takes T item, Handler<T> next) {
    if (maybe()) {
      return; // [HandleLeak] item, from line @-2, is still open at this return.
    }
    next.handle(item);
  }

  void noDuty(@Takes ByteBuffer bytes, @Takes Iterator<String> names, Maker<String> texts) {
    texts.make();
  }

  void callers(Maker<PageRef> pages, Handler<PageRef> handler, Viewer<PageRef> viewer, PageRef lent) {
    pages.make(); // [HandleLeak]
    trace(open()); // [HandleLeak]
    viewer.view(open()); // [HandleLeak]
    handler.handle(pages.make());
    fire(lent); // [HandleBorrowed]
  }

  void closesWhatItBorrows(@Borrowed AutoCloseable resource) throws Exception {
    resource.close(); // [HandleBorrowed]
  }

  void lambdas(PageRef lent) {
    Handler<PageRef> reads = page -> show(page); // [HandleLeak] page is never closed, though it is taken.
    Handler<PageRef> passes = page -> send(page);
    Handler<String> text = line -> log(line);
    Viewer<PageRef> closes = page -> page.close(); // [HandleBorrowed]
    Maker<PageRef> lends = () -> current(); // [HandleBorrowed]
    Maker<PageRef> makes = () -> open();
  }

  void references(List<String> names) {
    Handler<PageRef> reads = this::show; // [HandleLeak] handle takes its argument
    Handler<PageRef> passes = this::send;
    Handler<PageRef> closes = PageRef::close;
    Handler<Scan> quietly = Engine::closeQuietly;
    Viewer<PageRef> takes = this::send; // [HandleBorrowed] view only borrows
    Maker<PageRef> lends = this::current; // [HandleBorrowed]
    Runnable drops = this::open; // [HandleLeak] This method gives an owner
  }

  class Implements implements Handler<Message> {
    @Override
    public void handle(Message message) { // [HandleLeak]
      peek(message);
    }
  }

  static class Base {
    public void handle(PageRef page) {}
  }

  static class Inherits extends Base implements Handler<PageRef> {} // [HandleLeak] An interface says that handle takes

  private void finish(PageRef page) {
    try (page) {
      show(page);
    }
  }

  private PageRef lentPage() {
    return current();
  }

  private boolean tryToSend(PageRef page) {
    if (maybe()) {
      return false;
    }
    send(page);
    return true;
  }

  private void sendUnlessBusy(PageRef page) {
    if (maybe()) {
      send(page);
    }
  }

  private List<PageRef> two() {
    return List.of(open(), open());
  }

  void privateMethods(PageRef lent) {
    finish(open());
    finish(lent); // [HandleBorrowed]
    lentPage().close(); // [HandleBorrowed]
    PageRef page = open();
    if (!tryToSend(page)) {
      page.close();
    }
    tryToSend(open()); // [HandleLeak]
    sendUnlessBusy(open()); // [HandleLeak]
    two().forEach(this::show); // [HandleLeak]
    two().forEach(this::finish);
  }

  private void check(int size) {
    if (size < 0) {
      throw new IllegalArgumentException();
    }
  }

  void aHelperThrows(int size) {
    PageRef page = open();
    check(size); // [HandleLeak] page, from line @-1, stays open if check throws.
    send(page);
  }

  PageRef catchesTooLittle() throws IOException {
    PageRef page = open();
    try {
      risky();
      draw(page.get()); // [HandleLeak] page, from line @-3, stays open if draw throws.
    } catch (IOException e) {
      page.close();
      throw e;
    }
    return page;
  }

  void refused(Executor executor) {
    PageRef page = open();
    executor.execute(() -> send(page)); // [HandleLeak] page, from line @-1, stays open if execute throws.
  }

  void taskLeavesEarly(ExecutorService executor) {
    PageRef page = open(); // [HandleLeak] page is closed on some paths
    executor.submit(() -> {
      if (maybe()) {
        send(page);
      }
    });
  }

  void wrapsItself(int count) {
    PageRef page = open(); // [HandleLeak] page is never closed
    Runnable task = () -> show(page);
    for (int i = 0; i < count; i++) {
      Runnable inner = task;
      task = () -> inner.run();
    }
    task.run();
  }

  void waitsForSomethingElse(Executor executor, CountDownLatch other) throws InterruptedException {
    try (PageRef page = open()) {
      executor.execute(() -> show(page)); // [HandleEmpty] This function may use page
      other.await();
    }
  }

  void waitsForIt(Executor executor) throws InterruptedException {
    CountDownLatch done = new CountDownLatch(1);
    try (PageRef page = open()) {
      executor.execute(() -> {
        show(page);
        done.countDown();
      });
      done.await();
    }
  }
}
