package dev.smartref.samples.manual;

import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import java.nio.ByteBuffer;

@Intrusive
class Page {
  final ByteBuffer bytes;
  boolean released;

  Page(int size) {
    bytes = ByteBuffer.allocate(size);
  }

  @Destructor
  void release() {
    released = true;
  }
}
