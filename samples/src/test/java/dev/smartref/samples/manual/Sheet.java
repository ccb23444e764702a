package dev.smartref.samples.manual;

import dev.smartref.annotation.Deallocator;
import dev.smartref.annotation.Intrusive;
import java.nio.ByteBuffer;
import java.util.Queue;

@Intrusive
class Sheet {
  private final Queue<ByteBuffer> pool;
  private final ByteBuffer storage;

  Sheet(Queue<ByteBuffer> pool) {
    this.pool = pool;
    storage = pool.remove();
  }

  @Deallocator
  void giveBack() {
    pool.add(storage);
  }
}
