package cases;

import dev.smartref.*;
import dev.smartref.annotation.*;
import java.io.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.*;

abstract class Functions extends World {
  Runnable later;

  void leaksInside(List<String> names) {
    names.forEach(name -> {
      PageRef page = open(); // [HandleLeak] page is never closed.
      show(page);
    });
    names.forEach(name -> open()); // [HandleLeak] The owner that open() gives is never closed.
    Supplier<PageRef> factory = () -> open();
    Consumer<PageRef> closer = page -> page.close();
  }

  void runsAtOnce(List<String> names, PageRef given) {
    try (PageRef page = open()) {
      names.forEach(name -> show(page));
      names.forEach(name -> show(given));
    }
  }

  void outlivesItsTry(Executor executor) {
    try (PageRef page = open()) {
      executor.execute(() -> show(page)); // [HandleEmpty] This function may use page after it is closed by the try on line @-1. Give it a copy()
    }
  }

  void outlivesTheCall(Executor executor, PageRef page) {
    executor.execute(() -> show(page)); // [HandleBorrowed] page is borrowed (line @-1), but this function may use it after
  }

  void copiesTooLate(PageRef page) {
    new Thread(() -> send(page.copy())).start(); // [HandleBorrowed] page is borrowed
  }

  void ownsItsCopy(Executor executor, PageRef page) {
    PageRef copy = page.copy();
    try {
      executor.execute(() -> {
        try (copy) {
          show(copy);
        }
      });
    } catch (RejectedExecutionException e) {
      copy.close();
    }
  }

  void neverClosesItsCopy(Executor executor, PageRef page) {
    PageRef copy = page.copy(); // [HandleLeak] copy is never closed.
    executor.execute(() -> show(copy));
  }

  int awaited(ExecutorService executor, PageRef given) throws Exception {
    try (PageRef page = open()) {
      List<Future<?>> all = new ArrayList<>();
      for (int i = 0; i < 4; i++) {
        all.add(executor.submit(() -> show(page)));
      }
      for (Future<?> each : all) {
        each.get();
      }
      return CompletableFuture.supplyAsync(() -> given.get().size()).join();
    }
  }

  int awaitedTooLate(ExecutorService executor) throws Exception {
    Future<Integer> size;
    try (PageRef page = open()) {
      size = executor.submit(() -> page.get().size()); // [HandleEmpty] This function may use page
    }
    return size.get();
  }

  Supplier<Integer> returned() {
    try (PageRef page = open()) {
      return () -> page.get().size(); // [HandleEmpty] page is empty here: it is closed by the try
    }
  }

  Supplier<Page> returnedReference(PageRef page) {
    return page::get; // [HandleBorrowed] page is borrowed
  }

  void stored() {
    try (PageRef page = open()) {
      later = () -> show(page); // [HandleEmpty] This function may use page
    }
  }

  void calledTooLate() {
    PageRef page = open();
    Runnable task = () -> show(page);
    page.close();
    task.run(); // [HandleEmpty] page is empty here: it is closed on line @-1.
  }

  void capturesTheObject(Executor executor) {
    try (PageRef owner = open()) {
      Page page = owner.get();
      executor.execute(() -> draw(page)); // [HandleDangling] What get() gave is kept here
    }
  }

  Closeable closedByReference() {
    PageRef page = open();
    return page::close;
  }

  void closesABorrowedOne(List<String> names, PageRef page) {
    names.forEach(name -> page.close()); // [HandleBorrowed] page is borrowed
  }

  void anonymous(Executor executor) {
    try (PageRef page = open()) {
      executor.execute(new Runnable() { // [HandleEmpty] This function may use page
        @Override public void run() { show(page); }
      });
    }
  }

  void anonymousWithItsOwn(Executor executor, PageRef page) {
    executor.execute(new Runnable() {
      final PageRef mine = page.copy();

      @Override public void run() {
        try (mine) { show(mine); }
      }
    });
  }

  void localClass() {
    PageRef page = open();
    class Job {
      void run() {
        send(page);
        open(); // [HandleLeak] The owner that open() gives is never closed.
      }
    }
    new Job().run();
  }

  void expectsFailures() {
    PageRef page = open();
    page.close();
    org.junit.jupiter.api.Assertions.assertThrows(EmptyRefException.class, () -> page.get());
    org.junit.jupiter.api.Assertions.assertThrows(java.io.IOException.class, () -> fetch());
  }

  CompletableFuture<Integer> tasks(PageRef page, Executor executor) {
    RefTasks.runAsync(page, owner -> {}, executor); // [HandleBorrowed] page is borrowed (line @-1), but runAsync takes it
    return RefTasks.supplyAsync(page.copy(), owner -> owner.get().size(), executor);
  }

  java.util.function.IntSupplier aSlotIsThereToBeShared(RefSlot<Page> slot) {
    return () -> slot.read(Page::size);
  }
}
