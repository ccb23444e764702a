package cases;

import dev.smartref.*;
import dev.smartref.annotation.*;
import java.util.concurrent.*;

abstract class Patterns extends World {
  sealed interface Command {}
  record Write(PageRef page) implements Command {}
  record Skip(int count) implements Command {}

  void exhaustive(@Takes PageRef page, Command command) {
    switch (command) {
      case Write(PageRef other) -> { other.close(); send(page); }
      case Skip(int count) when count > 0 -> page.close();
      case Skip skip -> send(page);
    }
  }

  void guardLeaves(Object message) {
    PageRef page = open();
    switch (message) {
      case String text when text.isEmpty() -> {
        return; // [HandleLeak] page, from line @-3, is still open at this return.
      }
      case null, default -> page.close();
    }
  }

  void guardReads(Object message) {
    PageRef page = open();
    page.close();
    switch (message) {
      case Integer size when size == page.get().size() -> log(size); // [HandleEmpty] page is empty here
      default -> {}
    }
  }

  void onTheHandle() {
    Ref<Page> page = open();
    switch (page) {
      case null -> {}
      case PageRef typed -> send(typed);
      default -> page.close();
    }
  }

  int recordPattern(Object message) {
    return message instanceof Write(PageRef page) ? page.get().size() : 0;
  }

  void executorIsAwaited() {
    try (PageRef page = open(); var executor = Executors.newVirtualThreadPerTaskExecutor()) {
      executor.execute(() -> show(page));
    }
  }

  void virtualThread(PageRef page) {
    Thread.ofVirtual().start(() -> show(page)); // [HandleBorrowed] page is borrowed
  }
}
