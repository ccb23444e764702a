package app;

import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;

@Intrusive
class Buffer {
  Buffer(long size, Object parent) {}

  @Destructor
  void free() {
    System.out.println("freed as edited");
  }
}
