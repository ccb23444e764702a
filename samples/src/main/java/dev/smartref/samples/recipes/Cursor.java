package dev.smartref.samples.recipes;

import dev.smartref.RefSlot;
import java.io.IOException;

/** A {@code close()} that two threads may call, even while a third reads. */
final class Cursor implements AutoCloseable {
  private final RefSlot<OpenFile> file;

  Cursor(OpenFileRef file) {
    this.file = RefSlot.atomic(file.copy());
  }

  long size() throws IOException {
    return file.read(open -> open.channel.size());
  }

  @Override
  public void close() {
    file.close();
  }
}
