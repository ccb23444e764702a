package app;

import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;

@Intrusive
class Page {
  final String name;

  Page(String name) {
    this.name = name;
  }

  @Destructor
  void release() {
    System.out.println("released " + name);
  }
}
