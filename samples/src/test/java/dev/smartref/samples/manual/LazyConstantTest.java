package dev.smartref.samples.manual;

import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.smartref.LeakScope;
import dev.smartref.testing.LeakCheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The manual's example of a handle that is meant to stay open. */
@ExtendWith(LeakCheck.class)
class LazyConstantTest {
  private static PageRef blank;

  static synchronized PageRef blankPage() {
    if (blank == null) {
      blank = LeakScope.ignore(PageRef.make(0));
    }
    return blank.copy();
  }

  @Test
  void itOutlivesTheTestThatMadeIt() {
    blankPage().close();
    assertFalse(blank.get().released);
  }
}
