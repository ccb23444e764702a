package app;

import dev.smartref.annotation.Intrusive;

@Intrusive
class Page {
  final int number;

  Page(int number) {
    this.number = number;
  }
}
