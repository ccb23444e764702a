package dev.smartref.samples.server;

import dev.smartref.SharedRef;
import dev.smartref.samples.server.Ledger.Event;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A pool of direct buffers, which a socket can send without a copy. */
final class Chunks {
  static final int SIZE = 16 * 1024;

  private final Queue<ByteBuffer> free = new ConcurrentLinkedQueue<>();
  private final Ledger ledger;

  Chunks(Ledger ledger) {
    this.ledger = ledger;
  }

  /** The bytes from the offset on, in a buffer that its last owner gives back. */
  SharedRef<ByteBuffer> read(ServedFile file, long offset, long end) throws IOException {
    try (SharedRef<ByteBuffer> chunk = SharedRef.adopt(take(), this::giveBack)) {
      file.read(chunk.get().limit((int) Math.min(SIZE, end - offset)), offset);
      return chunk.move();
    }
  }

  private ByteBuffer take() {
    ByteBuffer buffer = free.poll();
    if (buffer == null) {
      buffer = ByteBuffer.allocateDirect(SIZE);
      ledger.note(Event.BUFFER_ALLOCATED);
    }
    ledger.note(Event.BUFFER_TAKEN);
    return buffer;
  }

  private void giveBack(ByteBuffer buffer) {
    free.add(buffer.clear());
    ledger.note(Event.BUFFER_RETURNED);
  }
}
