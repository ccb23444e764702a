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

abstract class Proofs extends Engine {
  void anyCallMayThrow() {
    PageRef page = open();
    show(page); // [HandleLeak] page, from line @-1, stays open if show throws.
    page.close();
  }

  void soMayAClose() {
    PageRef first = open();
    PageRef second = first.copy();
    first.close();
    try (second) {
      PageRef third = second.copy();
      third.close();
    }
  }

  void theLenderLetsGo(PageRef lent) {
    try (PageRef copy = lent.copy()) {
      lent.assign(open());
      PageRef other = open();
      copy.close(); // [HandleLeak] other, from line @-1, stays open if close throws.
      other.close();
    }
  }

  int soMayADivision(int count) {
    PageRef page = open();
    int share = 100 / count; // [HandleLeak] page, from line @-1, stays open if the division throws.
    page.close();
    return share;
  }

  String soMayToString(Object label) {
    PageRef page = open();
    String text = "page " + label; // [HandleLeak] page, from line @-1, stays open if toString throws.
    page.close();
    return text;
  }

  PageRef theResultIsLost() {
    try (PageRef other = open()) { // [HandleLeak] The owner that open() gives, from line @+1, stays open if close throws after the return.
      return open();
    }
  }

  PageRef theResultIsKept() {
    try (PageRef result = PageRef.empty()) {
      try (PageRef other = open()) {
        result.assign(open());
      }
      return result.move();
    }
  }

  void untracked(Consumer<PageRef> sink) {
    sink.accept(open()); // [HandleUntracked] The owner that open() gives goes to accept
  }

  void lentToGenericCode(Consumer<PageRef> sink) {
    try (PageRef page = open()) {
      sink.accept(page);
    }
  }

  void received(Supplier<PageRef> source) {
    source.get().isPresent(); // [HandleUntracked] Nothing says who closes what get gives.
    source.get().close();
  }

  Object returned() {
    return open(); // [HandleUntracked] The owner that open() gives is returned
  }

  void stored(List<PageRef> out) {
    out.add(open()); // [HandleUntracked] The owner that open() gives is stored
  }

  void suppressed(Consumer<PageRef> sink) {
    @SuppressWarnings("HandleUntracked") // The sink closes what it gets.
    PageRef page = open();
    sink.accept(page);
  }

  void lambdaParameters() {
    Consumer<PageRef> unsaid = page -> show(page); // [HandleUntracked] Nothing says who closes page.
    Consumer<PageRef> said = (@Borrowed PageRef page) -> show(page);
  }

  void closesInALoop() {
    batch().forEach(PageRef::close); // [HandleUntracked] The owners in
  }

  void closesThroughAGroup() {
    try (RefGroup group = RefGroup.open()) {
      for (PageRef page : batch()) {
        group.add(page);
      }
    }
  }

  int callsAClosedHolder() {
    Scan scan = scanNow();
    scan.close();
    return scan.seen(); // [HandleUntracked] scan is closed on line @-1
  }

  void aTaskFillsAClosedHandle(Executor pool) {
    try (PageRef page = open()) {
      RefTasks.runAsync(open(), other -> other.swap(page), pool); // [HandleEmpty] This function may use page
    }
  }

  void aStageFails() {
    later().whenComplete((page, failure) -> log(failure)).thenAccept(this::send); // [HandleLeak] If this function throws
  }

  void aStageIsSkipped(CompletableFuture<String> other) {
    PageRef page = open();
    other.thenRun(() -> send(page)); // [HandleUntracked]
  }

  static final class Pair implements AutoCloseable {
    private final PageRef first;
    private final PageRef second;
    private final List<String> notes = new ArrayList<>();
    private boolean closed;

    Pair(@Takes PageRef first, @Takes PageRef second) {
      this.first = first.move();
      this.second = second.move();
    }

    @Override
    public void close() {
      if (closed) {
        return;
      }
      closed = true;
      try (first; second) {
        notes.clear();
      }
    }
  }

  static final class ClosesInTurn implements AutoCloseable {
    private final PageRef first;
    private final PageRef second;

    ClosesInTurn(PageRef page) {
      first = page.copy();
      second = page.copy();
    }

    @Override
    public void close() { // [HandleUnclosedField] close() can throw with second still open.
      first.close();
      second.close();
    }
  }

  @Intrusive(name = "Ring")
  static class Ring {
    private final Map<Integer, PageRef> pages = new HashMap<>();
    private int next;

    void push(PageRef page) {
      pages.put(next++ % 2, page.copy()); // [HandleOverwritten]
    }
  }
}
