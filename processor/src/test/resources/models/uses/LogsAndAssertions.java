package uses;

import dev.smartref.*;
import dev.smartref.annotation.*;
import org.junit.jupiter.api.Assertions;
import org.slf4j.Logger;

abstract class LogsAndAssertions {
  abstract SharedRef<String> open();

  void aLoggerOnlyLooks(Logger log) {
    try (SharedRef<String> text = open()) {
      log.info("{}", text);
    }
    log.debug("{}", open()); // [HandleLeak]
  }

  void anAssertionIsATest(Weak<String> weak) {
    try (Ref<String> first = weak.lock(); Ref<String> second = weak.lock()) {
      Assertions.assertTrue(first.isPresent());
      org.junit.Assert.assertFalse(!second.isPresent());
      first.get();
      second.get();
    }
  }

  void failDoesNotReturn(boolean wrong) {
    try (SharedRef<String> text = open()) {
      if (wrong) {
        text.reset();
        Assertions.fail("wrong");
      }
      text.get();
    }
  }
}
