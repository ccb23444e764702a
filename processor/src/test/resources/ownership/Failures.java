package cases;

import dev.smartref.*;
import dev.smartref.annotation.*;
import java.io.*;
import java.util.*;
import java.util.concurrent.*;

abstract class Failures extends World {
  void declared() throws IOException {
    PageRef page = open();
    page.get().load(); // [HandleLeak] page, from line @-1, stays open if load throws. Declare it in a try-with-resources
    send(page);
  }

  void undeclared() {
    PageRef page = open();
    log(page.get().size());
    send(page);
  }

  void thrown() {
    PageRef page = open();
    if (maybe()) {
      throw new IllegalStateException(); // [HandleLeak] page, from line @-2, is still open at this throw.
    }
    send(page);
  }

  void takerTakesWhenItThrows() throws IOException {
    sendOrFail(open());
  }

  void retriesWithAnEmptyHandle() throws IOException {
    PageRef page = open();
    try {
      sendOrFail(page);
    } catch (IOException e) {
      sendOrFail(page); // [HandleEmpty] page is empty here: it is taken by sendOrFail on line @-2.
    }
  }

  void secondOfTwo() throws IOException {
    LinkRef first = LinkRef.make("a");
    LinkRef second = LinkRef.make("b"); // [HandleLeak] first, from line @-1, stays open if make throws.
    try (first; second) {
      risky();
    }
  }

  abstract void both(@Takes PageRef first, @Takes PageRef second);

  void laterArgument() throws IOException {
    both(
        open(),
        fetch()); // [HandleLeak] The owner that open() gives, from line @-1, stays open if fetch throws.
  }

  PageRef closesAndRethrows() throws IOException {
    PageRef page = open();
    try {
      risky();
    } catch (Throwable e) {
      page.close();
      throw e;
    }
    return page;
  }

  PageRef catchesTheWrongClass() throws IOException {
    PageRef page = open();
    try {
      risky(); // [HandleLeak] page, from line @-2, stays open if risky throws.
    } catch (FileNotFoundException | RuntimeException e) {
      page.close();
      throw e;
    }
    return page;
  }

  PageRef rethrowsPrecisely() {
    PageRef page = open();
    try {
      try {
        risky();
      } catch (Exception e) {
        throw e;
      }
    } catch (IOException e) {
      page.close();
      return null;
    }
    return page;
  }

  void swallows() {
    try {
      PageRef page = open();
      risky(); // [HandleLeak] page, from line @-1, stays open if risky throws.
      page.close();
    } catch (IOException e) {
      log(e);
    }
  }

  void unreachedCatchIsStillChecked() {
    PageRef page = open();
    try {
      send(page);
    } catch (RuntimeException e) {
      page.close();
      open(); // [HandleLeak] The owner that open() gives is never closed.
    }
  }

  void nestedFinally() throws IOException {
    PageRef first = null;
    PageRef second = null;
    try {
      first = fetch();
      second = fetch();
      if (maybe()) {
        return;
      }
      risky();
    } finally {
      try {
        if (second != null) second.close();
      } finally {
        if (first != null) first.close();
      }
    }
  }

  void finallyFailsFirst() throws IOException {
    PageRef page = open();
    try {
      show(page);
    } finally {
      risky(); // [HandleLeak] page, from line @-4, stays open if risky throws.
      page.close();
    }
  }

  PageRef besideAnotherResource(InputStream in) throws IOException {
    try (in; PageRef page = fetch()) {
      risky();
      return page.move();
    }
  }

  void unthrowingFactory() {
    PageRef page = open();
    SharedRef.make(Object::new).close();
    page.close();
  }

  void queueNeverCounts(BlockingQueue<PageRef> queue) throws InterruptedException {
    queue.put(open());
  }
}
