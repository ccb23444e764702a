package dev.smartref.samples.porting;

import dev.smartref.Ref;
import dev.smartref.RefSlot;
import dev.smartref.annotation.Takes;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.ClosedChannelException;

/** One user's share of a file. Any threads may call it, and close it. */
public final class Journal implements Closeable {
  private final RefSlot<JournalFile> file;

  public Journal(OutputStream out) {
    this(JournalFileRef.make(out));
  }

  private Journal(@Takes Ref<JournalFile> owner) {
    file = RefSlot.atomic(owner);
  }

  /** Another journal on the same file, for the caller to close. */
  public Journal share() throws IOException {
    return new Journal(acquire());
  }

  public void append(String line) throws IOException {
    try (Ref<JournalFile> owner = acquire()) {
      owner.get().append(line);
      owner.closeOrThrow(IOException.class); // The last owner, if close() came meanwhile.
    }
  }

  @Override
  public void close() throws IOException {
    file.closeOrThrow(IOException.class);
  }

  private Ref<JournalFile> acquire() throws IOException {
    Ref<JournalFile> owner = file.load();
    if (!owner.isPresent()) {
      throw new ClosedChannelException();
    }
    return owner;
  }
}
