package cases;

import dev.smartref.*;
import dev.smartref.annotation.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;

abstract class Carriers extends World {
  record Frame(int id, PageRef body) {}

  record Copying(PageRef body) implements AutoCloseable {
    Copying { body = body.copy(); }

    @Override public void close() { body.close(); }
  }

  record View(Page page) {}

  record Chain(Page page, Chain next) {}

  Frame inARecord() {
    try (PageRef page = open()) {
      return new Frame(1, page); // [HandleEmpty] page is stored here, and then closed by the try on line @-1
    }
  }

  Optional<Frame> movedIntoARecord() {
    try (PageRef page = open()) {
      return Optional.of(new Frame(1, page.move()));
    }
  }

  Copying copiedByTheRecord() {
    try (PageRef page = open()) {
      return new Copying(page);
    }
  }

  Frame closedOnlyWhereItIsNotReturned() {
    PageRef page = open();
    Frame frame = new Frame(1, page);
    if (maybe()) {
      page.close();
      log(frame.id());
      return null;
    }
    return frame;
  }

  View objectInARecord() {
    try (PageRef page = open()) {
      return new View(page.get()); // [HandleDangling]
    }
  }

  Chain wrappedAgainAndAgain(PageRef page) {
    Chain chain = null;
    while (maybe()) {
      chain = new Chain(page.get(), chain);
    }
    return chain;
  }

  List<Page> objectsInAList() {
    List<Page> pages = new ArrayList<>();
    while (maybe()) {
      try (PageRef page = open()) {
        pages.add(page.get());
      }
    }
    return pages; // [HandleDangling]
  }

  List<Page> takenOutAgain() {
    List<Page> pages = new ArrayList<>();
    try (PageRef page = open()) {
      pages.add(page.get());
      pages.clear();
    }
    return pages;
  }

  Stream<String> aStreamRunsLater(List<String> names) {
    try (PageRef page = open()) {
      return names.stream().map(name -> name + page.get().text()).limit(3); // [HandleEmpty] page is empty here: it is closed by the try
    }
  }

  List<String> aStreamThatHasRun(List<String> names) {
    try (PageRef page = open()) {
      return names.stream().map(name -> name + page.get().text()).toList();
    }
  }

  Stream<String> aStreamOverWhatTheCallerKeeps(List<String> names, PageRef page) {
    return names.stream().map(name -> name + page.get().text());
  }

  Stream<String> aStreamThatCloses(List<String> names) {
    PageRef page = open();
    return names.stream().map(name -> name + page.get().text()).onClose(page::close);
  }

  void inAFuture(CompletableFuture<PageRef> reply) {
    try (PageRef page = open()) {
      reply.complete(page); // [HandleEmpty] page is stored here, and then closed by the try
    }
  }

  void refusedByAFuture(CompletableFuture<PageRef> reply) {
    PageRef page = open();
    if (!reply.complete(page)) {
      page.close();
    }
  }
}
