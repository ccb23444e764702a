package dev.smartref.samples.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.smartref.UniqueRef;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Guarded;
import dev.smartref.annotation.Intrusive;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** A file of keys and values that never changes. It is open for as long as it has an owner. */
@Intrusive
class Segment {
  private final Disk disk;
  private final Path file;
  private final FileChannel channel;
  private final Map<String, Value> index = new HashMap<>();

  // Plain: the writer sets it while it is an owner, and a destructor sees what owners wrote.
  private boolean obsolete;

  Segment(Disk disk, Path file) throws IOException {
    this.disk = disk;
    this.file = file;
    // No field is closed if a constructor throws, so a handle holds the file until the end.
    try (UniqueRef<FileChannel> opened = UniqueRef.adopt(disk.open(file))) {
      for (long position = 0; position < opened.get().size(); ) {
        long value = Strings.end(opened.get(), position);
        index.put(Strings.read(opened.get(), position), new Value(this, value));
        position = Strings.end(opened.get(), value);
      }
      channel = opened.detach();
    }
  }

  /** Writes a new segment and opens it. A failed write leaves no file behind. */
  static SegmentRef write(Disk disk, Path file, Map<String, String> entries) throws IOException {
    Path draft = file.resolveSibling("draft");
    try (UniqueRef<Path> unfinished = UniqueRef.adopt(draft, Files::deleteIfExists)) {
      try (FileChannel out = disk.open(unfinished.get(), CREATE, TRUNCATE_EXISTING, WRITE)) {
        for (Map.Entry<String, String> entry : entries.entrySet()) {
          disk.write(out, Strings.encode(entry.getKey()));
          disk.write(out, Strings.encode(entry.getValue()));
        }
        out.force(false);
      }
      Files.move(draft, file, ATOMIC_MOVE);
    }
    return SegmentRef.make(disk, file);
  }

  Map<String, Value> index() {
    return index;
  }

  /** Guarded, so that a reader who has let go of its handle cannot race the close of the file. */
  @Guarded
  String read(long position) throws IOException {
    return Strings.read(channel, position);
  }

  /** Guarded, since after the destructor it would be too late to ask. */
  @Guarded
  void deleteAfterLastOwner() {
    obsolete = true;
  }

  @Destructor
  void release() throws IOException {
    channel.close();
    if (obsolete) {
      disk.delete(file);
    }
  }
}
