package dev.smartref.samples.recipes;

import dev.smartref.RefGroup;
import dev.smartref.annotation.Intrusive;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A constructor that opens any number of resources: all of them, or none. */
@Intrusive
class Archive {
  private final List<FileChannel> parts = new ArrayList<>();

  @SuppressWarnings("UnusedVariable") // Destruction closes it.
  private final RefGroup owners;

  Archive(Iterable<Path> paths) throws IOException {
    try (RefGroup opened = RefGroup.open()) {
      for (Path path : paths) {
        parts.add(opened.add(OpenFileRef.make(path)).get().channel);
      }
      owners = opened.move();
    }
  }

  long size() throws IOException {
    long size = 0;
    for (FileChannel part : parts) {
      size += part.size();
    }
    return size;
  }
}
