package dev.smartref.samples.bench.containers;

import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;

/** What the containers hold: one {@code int} and a destructor. */
@Intrusive
class Resource {
  int value = 1;

  @Destructor
  void release() {
    value = 0;
  }
}
