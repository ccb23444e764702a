package app;

import dev.smartref.annotation.Intrusive;
import java.io.Closeable;

/** Closeable itself, so that the checker watches the object as well as its handle. */
@Intrusive
class Stream implements Closeable {
  @Override
  public void close() {
    System.out.println("closed stream");
  }
}
