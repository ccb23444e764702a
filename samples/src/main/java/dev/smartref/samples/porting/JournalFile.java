package dev.smartref.samples.porting;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Guarded;
import dev.smartref.annotation.Intrusive;
import dev.smartref.annotation.Owned;
import java.io.IOException;
import java.io.OutputStream;

/** What all users of one {@link Journal} share. */
@Intrusive
class JournalFile {
  @Owned private final OutputStream out;

  JournalFile(OutputStream out) {
    this.out = out;
  }

  @Guarded
  synchronized void append(String line) throws IOException {
    out.write((line + "\n").getBytes(UTF_8));
  }

  @Destructor
  void flush() throws IOException {
    out.flush();
  }
}
