package uses;

import dev.smartref.*;
import dev.smartref.annotation.*;
import java.io.*;
import java.util.*;
import org.apache.commons.io.IOUtils;

abstract class CommonsIo {
  abstract SharedRef<String> open();

  void closeQuietlyCloses() {
    SharedRef<String> text = open();
    IOUtils.closeQuietly(text);
    text.get(); // [HandleEmpty]
  }

  void itDoesNotThrow(@Takes SharedRef<String> first, @Takes SharedRef<String> second) {
    IOUtils.closeQuietly(first);
    IOUtils.closeQuietly(second, failure -> {});
  }

  void itClosesEachArgument(@Takes SharedRef<String> first, @Takes SharedRef<String> second) {
    IOUtils.closeQuietly(first, second);
  }

  void itClosesEachElement(@Takes List<Closeable> all) { // strict: [HandleUntracked]
    IOUtils.closeQuietly(all);
  }

  void itIsGivenWhatIsBorrowed(SharedRef<String> lent) {
    IOUtils.closeQuietly(lent); // [HandleBorrowed]
  }

  void closeMayThrow(@Takes SharedRef<String> first, @Takes SharedRef<String> second)
      throws IOException {
    IOUtils.close(first); // [HandleLeak] second
    IOUtils.close(second);
  }
}
