package cases;

import dev.smartref.*;
import dev.smartref.annotation.*;
import java.io.*;
import java.util.*;

abstract class Prologues extends World {
  void unnamed(List<PageRef> pages) {
    try (var _ = open()) {
      pages.forEach(_ -> log("page"));
    }
    var _ = open(); // [HandleLeak] The owner that open() gives is never closed.
  }

  static class Base {
    Base() throws IOException {}
  }

  @Intrusive(name = "Early")
  static class Early extends Base {
    final PageRef page;

    Early(PageRef given) throws IOException {
      page = given.copy();
      super(); // [HandleLeak] If new Base throws, nothing closes the owner that page got on line @-1.
    }

    Early(PageRef given, int size) throws IOException {
      if (size < 0) {
        throw new IllegalArgumentException();
      }
      super();
      page = given.copy();
    }
  }
}
