package app;

import dev.smartref.Ref;
import dev.smartref.annotation.Intrusive;
import java.io.IOException;
import lib.Connection;
import lib.Log;

/** Unwinding calls the base's own versions of the methods that this overrides. */
@Intrusive
class Refused extends Connection {
  private final Ref<String> ticket = Log.owner("ticket");

  Refused() throws IOException {
    RefusedRef.unwind(this);
    throw new IOException("refused");
  }

  @Override
  protected void disconnect() {
    Log.add("Refused.disconnect");
  }

  @Override
  public void close() {
    Log.add("Refused.close");
  }
}
