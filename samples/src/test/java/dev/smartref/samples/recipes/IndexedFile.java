package dev.smartref.samples.recipes;

import dev.smartref.annotation.Intrusive;
import java.io.IOException;
import java.nio.file.Path;

/** A constructor that may fail after its superclass's has opened a file. */
@Intrusive
class IndexedFile extends OpenFile {
  final OpenFileRef index;

  IndexedFile(Path path, Path indexPath) throws IOException {
    super(path);
    try {
      index = OpenFileRef.make(indexPath);
    } catch (IOException | RuntimeException failure) {
      IndexedFileRef.unwind(this);
      throw failure;
    }
  }
}
