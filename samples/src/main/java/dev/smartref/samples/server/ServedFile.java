package dev.smartref.samples.server;

import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import dev.smartref.samples.server.Ledger.Event;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** An open file. The cache, each transfer and each read own it, and the last of them closes it. */
@Intrusive
class ServedFile {
  private final Ledger ledger;
  private final FileChannel channel;

  ServedFile(Path path, Ledger ledger) throws IOException {
    this.ledger = ledger;
    channel = FileChannel.open(path);
    ledger.note(Event.FILE_OPENED);
  }

  long size() throws IOException {
    return channel.size();
  }

  /** Fills the buffer up to its limit, and makes it ready to be read. */
  void read(ByteBuffer buffer, long offset) throws IOException {
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, offset + buffer.position()) < 0) {
        throw new EOFException("The file became shorter while it was sent");
      }
    }
    buffer.flip();
  }

  @Destructor
  void release() throws IOException {
    channel.close();
    ledger.note(Event.FILE_CLOSED);
  }
}
