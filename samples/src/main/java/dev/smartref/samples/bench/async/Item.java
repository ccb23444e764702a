package dev.smartref.samples.bench.async;

import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;

/** What is passed on: one {@code int} and a destructor. */
@Intrusive
class Item {
  int value;

  Item(int value) {
    this.value = value;
  }

  @Destructor
  void release() {
    value = 0;
  }
}
