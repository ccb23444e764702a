package dev.smartref.samples.recipes;

import dev.smartref.SharedRef;
import java.nio.ByteBuffer;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Buffers that go back to the pool with their last owner. */
final class BufferPool {
  private final Queue<ByteBuffer> free = new ConcurrentLinkedQueue<>();

  SharedRef<ByteBuffer> acquire() {
    ByteBuffer reused = free.poll();
    ByteBuffer buffer = reused == null ? ByteBuffer.allocateDirect(4096) : reused.clear();
    return SharedRef.adopt(buffer, free::add);
  }
}
