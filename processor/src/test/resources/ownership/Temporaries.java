package cases;

import dev.smartref.*;
import dev.smartref.annotation.*;
import java.io.*;
import java.util.concurrent.*;
import java.util.function.*;

abstract class Temporaries extends World {
  int loaded(RefSlot<Page> slot) {
    return slot.load().get().size(); // [HandleLeak] The owner that load() gives is never closed. Declare it in a try-with-resources, or use read
  }

  boolean locked(PageWeak weak) {
    return weak.lock().isPresent(); // [HandleLeak] The owner that lock() gives is
  }

  void exchanged(RefSlot<Page> slot) {
    slot.exchange(open()); // [HandleLeak] The owner that exchange() gives is never closed.
    slot.exchange(open()).close();
    slot.store(open());
  }

  CopierRef copiedTwice(PageRef page) {
    return CopierRef.make(page.copy()); // [HandleLeak] The owner that copy() gives is never closed, because make only borrows its argument.
  }

  TakerRef takenByMake(PageRef page) {
    return TakerRef.make(page.copy());
  }

  void lent() {
    show(open()); // [HandleLeak] The owner that open() gives is never closed, because show only borrows
    show(current());
  }

  SharedRef<String> aliasOfATemporary() {
    return open().alias("part"); // [HandleLeak] The owner that open() gives is never closed.
  }

  SharedRef<Page> widened() {
    return SharedRef.take(open());
  }

  void assigned(PageRef out) {
    out.assign(open());
    PageRef.empty();
    PageRef filled = PageRef.empty();
    filled.assign(open()); // [HandleLeak] filled is never closed.
  }

  void generic(Supplier<PageRef> source, Consumer<PageRef> sink, CompletableFuture<PageRef> future) {
    source.get();
    sink.accept(open());
    future.complete(open());
    LeakScope.ignore(open());
  }

  void slots() {
    RefSlot<Page> unused = RefSlot.atomic();
    RefSlot<Page> slot = RefSlot.readMostly(open()); // [HandleLeak] slot is never closed.
    slot.store(open());
  }

  record Carrier(PageRef page) {}

  record Lease(PageRef page) implements AutoCloseable {
    Lease { page = page.copy(); }

    @Override public void close() { page.close(); }
  }

  Carrier carried() {
    return new Carrier(open());
  }

  Lease leased() {
    return new Lease(open()); // [HandleLeak] The owner that open() gives is never closed, because new Lease only borrows
  }

  int components(Carrier carrier, Lease lease) {
    carrier.page().close();
    lease.page().close(); // [HandleBorrowed] The handle that page() gives is borrowed
    return lease.page().get().size();
  }

  void printed() {
    System.out.println(open()); // [HandleLeak]
  }
}
