package dev.smartref.intrusive;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.ConfinementException;
import dev.smartref.Counted;
import dev.smartref.Ref;
import dev.smartref.SharedWeak;
import dev.smartref.Weak;
import dev.smartref.annotation.Intrusive;
import dev.smartref.kinds.Threads;
import dev.smartref.spi.AbstractRef;
import dev.smartref.spi.FieldShape;
import dev.smartref.spi.IntrusiveType;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Calls the runtime as the code that release 0.1.0 generated does. The annotated classes are local,
 * so that today's processor leaves them alone.
 */
@Tag("contract")
@SuppressWarnings({"UnusedMethod", "UnusedVariable"}) // The runtime finds members by name.
class ReleasedDescriptionTest {
  private final Log log = new Log();

  private static final class OldRef<T> extends AbstractRef<T> {
    static <T> OldRef<T> make(IntrusiveType type, T object) {
      return ownMade(new OldRef<T>(), type, object);
    }

    static <T> OldRef<T> tryFrom(T object) {
      return tryOwnAgain(new OldRef<T>(), object);
    }

    @Override
    public OldRef<T> copy() {
      return copyInto(new OldRef<T>());
    }

    @Override
    public OldRef<T> move() {
      return moveInto(new OldRef<T>());
    }

    @Override
    public Weak<T> weak() {
      return weakInto(SharedWeak.<T>empty());
    }

    @Override
    public void close() {
      release();
    }
  }

  @Test
  void theLastOwnerRunsEveryStepPastAFailure() {
    @Intrusive
    class File extends Counted implements AutoCloseable {
      final Ref<String> first = log.resource("first");
      final List<Ref<String>> more = List.of(log.resource("more"));

      void release() {
        log.add("release");
        throw new ArithmeticException();
      }

      @Override
      public void close() {
        log.add("close");
      }

      void free() {
        log.add("free");
      }
    }
    IntrusiveType type =
        describe(File.class)
            .destructor("release")
            .deallocator("free")
            .field("first", FieldShape.resource())
            .field("more", FieldShape.each(FieldShape.resource()))
            .build();
    Ref<File> first = OldRef.make(type, new File());
    Ref<File> last = first.copy();

    try (Weak<File> weak = first.weak()) {
      first.close();
      log.assertIs();
      assertThrows(ArithmeticException.class, last::close);
      log.assertIs("release", "close", "more", "first");
      assertThat(weak.lock().isPresent()).isFalse();
    }
    log.assertIs("release", "close", "more", "first", "free");
  }

  @Test
  void aSubclassHoldsTheCountsAndItsCloneIsNotOwned() throws Exception {
    @Intrusive
    class Sheep implements Cloneable {
      Sheep duplicate() throws CloneNotSupportedException {
        return (Sheep) super.clone();
      }
    }
    class CountedSheep extends Sheep {
      volatile long counts;
      final Object self = this;
    }
    IntrusiveType type =
        describe(Sheep.class)
            .subclass(
                CountedSheep.class, AtomicLongFieldUpdater.newUpdater(CountedSheep.class, "counts"))
            .selfField("self")
            .build();

    try (Ref<Sheep> sheep = OldRef.make(type, new CountedSheep());
        Ref<Sheep> again = OldRef.tryFrom(sheep.get())) {
      assertThat(again.useCount()).isEqualTo(2);
      assertThat(OldRef.tryFrom(sheep.get().duplicate()).isPresent()).isFalse();
    }
  }

  @Test
  void aConfinedObjectIsUnconfinedWithWhatItsFieldsHold() throws Throwable {
    @Intrusive(confined = true)
    class Link extends Counted {
      Ref<Link> next;
    }
    IntrusiveType type = describe(Link.class).field("next", FieldShape.resource()).build();

    try (Ref<Link> head = OldRef.make(type, new Link())) {
      Ref<Link> next = OldRef.make(type, new Link());
      head.get().next = next;
      Threads.onAnotherThread(() -> assertThrows(ConfinementException.class, next::copy));

      head.unconfine();
      Threads.onAnotherThread(
          () -> {
            try (Ref<Link> copy = next.copy()) {
              assertThat(copy.useCount()).isEqualTo(2);
            }
          });
    }
  }

  private static IntrusiveType.Builder describe(Class<?> type) {
    return IntrusiveType.describe(MethodHandles.lookup(), type);
  }
}
