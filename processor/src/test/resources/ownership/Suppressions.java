package cases;

import dev.smartref.*;
import dev.smartref.annotation.*;

abstract class Suppressions extends World {
  @SuppressWarnings("HandleLeak")
  void oneTag(PageRef given) {
    open();
    given.close(); // [HandleBorrowed] given is borrowed
  }

  @SuppressWarnings({"unchecked", "smartref"})
  class EveryTag {
    void run(PageRef given) {
      open();
      given.close();
    }
  }

  void onTheVariable() {
    @SuppressWarnings("HandleLeak")
    PageRef page = open();
    if (maybe()) {
      return;
    }
    page.close();
  }

  @SuppressWarnings("all")
  void allIsNotEnough() {
    open(); // [HandleLeak] The owner that open() gives
  }

  @javax.annotation.processing.Generated("another tool")
  class Generated {
    void run() { open(); }
  }
}
