package dev.smartref.intrusive;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.Counted;
import dev.smartref.SharedRef;
import dev.smartref.UniqueRef;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import dev.smartref.kinds.Threads;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** No processor sees a class inside a method, so its annotations have no effect. */
@Tag("contract")
class LocalClassesTest {
  private final Log log = new Log();

  @Intrusive(name = "Member")
  static class Member extends Counted {}

  @Test
  void sharedRefOwnsAnAnnotatedLocalClassAndOneInsideIt() {
    @Intrusive
    class Local implements AutoCloseable {
      @Intrusive
      static class Nested {}

      @Destructor
      void release() {
        log.add("release");
      }

      @Override
      public void close() {
        log.add("close");
      }
    }
    SharedRef.adopt(new Local()).close();
    UniqueRef.adopt(new Local.Nested()).close();

    log.assertIs("close");
  }

  @Test
  void anAnnotatedLocalSubclassCountsAsAnUnannotatedOne() throws Throwable {
    @Intrusive(confined = true)
    class Local extends Member {
      @Destructor
      void release() {
        log.add("release");
      }
    }
    MemberRef owner = MemberRef.adopt(new Local());
    Threads.onAnotherThread(owner::close);

    assertThat(owner.isPresent()).isFalse();
    log.assertIs();
  }
}
