package cases;

import dev.smartref.*;
import dev.smartref.annotation.*;
import java.io.*;
import java.util.*;

class Destructors {
  @Intrusive(name = "CallsDestructor")
  static class CallsDestructor implements AutoCloseable {
    @Destructor void destroy() {}

    @Override
    public void close() {
      destroy(); // [HandleClosedTwice] Destruction calls both close() and destroy(), so this call runs destroy() a second time.
    }
  }

  @Intrusive(name = "CallsClose")
  static class CallsClose implements AutoCloseable {
    @Destructor void destroy() { finish(); }

    private void finish() {
      close(); // [HandleClosedTwice] Destruction calls both destroy() and close()
    }

    @Override public void close() {}
  }

  @Intrusive(name = "NotCloseable")
  static class NotCloseable {
    @Destructor void destroy() { close(); }

    void close() {}
  }

  @Intrusive(name = "Overrides")
  static class Overrides extends NotCloseable {
    @Override void destroy() { super.destroy(); }
  }

  @Intrusive(name = "CallsItsBase")
  static class CallsItsBase extends NotCloseable {
    @Destructor
    void end() {
      destroy(); // [HandleClosedTwice] Destruction calls both end() and destroy()
    }
  }

  @Intrusive(name = "ClosesOwned")
  static class ClosesOwned {
    @Owned InputStream in;
    @Owned InputStream reset;
    @Owned List<InputStream> more;
    InputStream plain;
    PageRef page;

    @Destructor
    void destroy() throws IOException {
      in.close(); // [HandleClosedTwice] in is @Owned, so destruction closes it again after destroy().
      for (InputStream each : more) {
        each.close(); // [HandleClosedTwice] more is @Owned
      }
      reset.close();
      reset = null;
      plain.close();
      page.close();
    }
  }
}
