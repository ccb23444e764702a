package dev.smartref.samples.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.smartref.UniqueRef;
import dev.smartref.annotation.Destructor;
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
    // No field is closed if a constructor throws, so a guard holds the file until the end.
    try (UniqueRef<FileChannel> guard = UniqueRef.adopt(disk.open(file))) {
      for (long position = 0; position < guard.get().size(); ) {
        Value key = Value.at(guard.get(), position);
        Value value = Value.at(guard.get(), key.end());
        index.put(key.read(), value);
        position = value.end();
      }
      channel = guard.detach();
    }
  }

  /** Writes a new segment and opens it. A failed write leaves no file behind. */
  static SegmentRef write(Disk disk, Path file, Map<String, String> entries) throws IOException {
    Path draft = file.resolveSibling("draft");
    try (UniqueRef<Path> unfinished = UniqueRef.adopt(draft, Files::deleteIfExists)) {
      try (FileChannel out = disk.open(unfinished.get(), CREATE, TRUNCATE_EXISTING, WRITE)) {
        for (Map.Entry<String, String> entry : entries.entrySet()) {
          disk.write(out, Value.encode(entry.getKey()));
          disk.write(out, Value.encode(entry.getValue()));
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
