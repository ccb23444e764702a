package dev.smartref.samples.recipes;

import dev.smartref.annotation.Intrusive;
import java.io.IOException;
import java.nio.file.Path;

/** A constructor that takes several resources and may fail midway. */
@Intrusive
class Table {
  private final OpenFileRef log;
  private final OpenFileRef keys;
  private final OpenFileRef values;

  Table(OpenFileRef log, Path keyFile, Path valueFile) throws IOException {
    try (OpenFileRef keys = OpenFileRef.make(keyFile);
        OpenFileRef values = OpenFileRef.make(valueFile)) {
      // Nothing below can fail.
      this.log = log.copy();
      this.keys = keys.move();
      this.values = values.move();
    }
  }

  long size() throws IOException {
    return log.get().channel.size() + keys.get().channel.size() + values.get().channel.size();
  }
}
