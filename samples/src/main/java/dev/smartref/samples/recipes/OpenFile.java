package dev.smartref.samples.recipes;

import dev.smartref.annotation.Intrusive;
import dev.smartref.annotation.Owned;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** The resource of the recipes. */
@Intrusive
class OpenFile {
  @Owned final FileChannel channel;

  OpenFile(Path path) throws IOException {
    channel = FileChannel.open(path);
  }
}
