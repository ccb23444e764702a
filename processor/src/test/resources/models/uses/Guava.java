package uses;

import dev.smartref.*;
import dev.smartref.annotation.*;
import com.google.common.base.Preconditions;
import com.google.common.cache.*;
import com.google.common.io.*;
import java.io.*;

abstract class Guava {
  abstract SharedRef<String> open();

  void checkNotNullGivesItsArgument() {
    try (SharedRef<String> text = Preconditions.checkNotNull(open())) {}
    Preconditions.checkNotNull(open(), "text"); // [HandleLeak]
  }

  void checkStateIsATest(Weak<String> weak) {
    try (Ref<String> text = weak.lock()) {
      Preconditions.checkState(text.isPresent());
      text.get();
    }
  }

  void aCloserClosesWhatItIsGiven() throws IOException {
    try (Closer closer = Closer.create()) {
      closer.register(open()).get();
      SharedRef<String> text = open();
      closer.register(text);
      text.get();
    }
  }

  void theIdiomOfItsJavadoc() throws IOException {
    Closer closer = Closer.create();
    try {
      closer.register(open()).get();
    } catch (Throwable failure) {
      throw closer.rethrow(failure);
    } finally {
      closer.close();
    }
  }

  void aCloserThatIsNotClosed() {
    Closer closer = Closer.create(); // [HandleLeak]
    closer.register(open());
  }

  void closeablesCloses() throws IOException {
    SharedRef<String> text = open();
    Closeables.close(text, true);
    text.get(); // [HandleEmpty]
  }

  void aCacheClosesNothing(Cache<String, SharedRef<String>> cache) throws Exception {
    cache.put("a", open()); // strict: [HandleUntracked]
    cache.get("b", () -> open()); // strict: [HandleUntracked]
  }

  void aCacheLends(Cache<String, SharedRef<String>> cache) {
    cache.getIfPresent("a").get();
    cache.getIfPresent("b").close(); // [HandleBorrowed]
  }

  void soDoesOneThatLoads(LoadingCache<String, SharedRef<String>> cache) throws Exception {
    cache.get("a").close(); // [HandleBorrowed]
    cache.getUnchecked("b").close(); // [HandleBorrowed]
  }
}
