package app;

import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;

@Intrusive
class Buffer {
  Buffer(int size, BufferRef parent) {}

  @Destructor
  void release() {
    System.out.println("released as first written");
  }
}
