package dev.smartref.samples.quickstart;

import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** An open file that is closed when its last owner is. */
@Intrusive
public class Segment {
  private final FileChannel channel;

  protected Segment(Path file) throws IOException {
    channel = FileChannel.open(file);
  }

  public FileChannel channel() {
    return channel;
  }

  @Destructor
  void release() throws IOException {
    channel.close();
    System.out.println("  file closed, on thread " + Thread.currentThread().getName());
  }
}
