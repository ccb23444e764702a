package dev.smartref.samples.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Every file operation that can fail or leak goes through here, to be watched or made to fail. */
public class Disk {
  private final List<FileChannel> opened = new CopyOnWriteArrayList<>();

  public long openFiles() {
    return opened.stream().filter(FileChannel::isOpen).count();
  }

  FileChannel open(Path file, OpenOption... options) throws IOException {
    opened.removeIf(channel -> !channel.isOpen());
    FileChannel channel = FileChannel.open(file, options);
    opened.add(channel);
    return channel;
  }

  void write(FileChannel channel, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }

  void delete(Path file) throws IOException {
    Files.delete(file);
  }
}
