package dev.smartref.intrusive;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.AlreadyOwnedException;
import dev.smartref.Counted;
import dev.smartref.DestructionException;
import dev.smartref.Ref;
import dev.smartref.SharedRef;
import dev.smartref.annotation.Deallocator;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import dev.smartref.annotation.Owned;
import dev.smartref.intrusive.elsewhere.ForeignPart;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("contract")
class UnwindTest {
  private final Log log = new Log();

  @Intrusive(name = "Trunk")
  static class Trunk implements AutoCloseable {
    final Log log;
    private final Ref<String> held;

    Trunk(Log log) {
      this.log = log;
      held = log.resource("Trunk.held");
    }

    @Destructor
    void release() {
      log.add("Trunk.release with " + held.get());
    }

    @Override
    public void close() {
      log.add("Trunk.close");
    }

    @Deallocator
    void free() {
      log.add("Trunk.free");
    }
  }

  /** Lets the test go on with the constructor, after some of the fields are set. */
  @Intrusive(name = "Twig")
  static class Twig extends Trunk {
    final Ref<String> first;
    final List<Ref<String>> more = new ArrayList<>();
    final Ref<String> last;

    Twig(Log log, Consumer<Twig> midway) {
      super(log);
      first = log.resource("Twig.first");
      more.add(log.resource("Twig.more"));
      midway.accept(this);
      last = SharedRef.empty();
    }

    @Destructor
    @Override
    void release() {
      log.add("Twig.release");
    }

    @Override
    public void close() {
      log.add("Twig.close");
    }

    @Deallocator
    private void freeTwig() {
      log.add("Twig.free");
    }
  }

  private static final List<String> UNWOUND =
      List.of(
          "Twig.more",
          "Twig.first",
          "Trunk.release with Trunk.held",
          "Trunk.close",
          "Trunk.held",
          "Trunk.free");

  private static void unwindAndThrow(Twig leaf) {
    TwigRef.unwind(leaf);
    throw new ArithmeticException();
  }

  @Test
  void closesTheFieldsSoFarAndDestroysTheBasesWithTheirOwnMethods() {
    assertThrows(ArithmeticException.class, () -> TwigRef.make(log, UnwindTest::unwindAndThrow));

    assertThat(log.events).isEqualTo(UNWOUND);
  }

  @Test
  void aSecondCallDoesNothingWithOrWithoutCounts() {
    Consumer<Twig> twice =
        leaf -> {
          TwigRef.unwind(leaf);
          TrunkRef.unwind(leaf);
          unwindAndThrow(leaf);
        };
    assertThrows(ArithmeticException.class, () -> TwigRef.make(log, twice));
    assertThat(log.events).isEqualTo(UNWOUND);

    log.events.clear();
    assertThrows(ArithmeticException.class, () -> new Twig(log, twice));
    assertThat(log.events).isEqualTo(UNWOUND);
  }

  @Test
  void theBasesDeallocatorWaitsForTheLastWeakHandle() {
    try (TwigWeak weak = TwigWeak.empty()) {
      assertThrows(
          ArithmeticException.class,
          () ->
              TwigRef.make(
                  log,
                  leaf -> {
                    weak.assign(TwigWeak.from(leaf));
                    unwindAndThrow(leaf);
                  }));
      assertThat(weak.lock().isPresent()).isFalse();
      assertThat(log.events).doesNotContain("Trunk.free");
    }
    assertThat(log.events).isEqualTo(UNWOUND);
  }

  @Test
  void makeRefusesAnObjectThatWasUnwoundAndDidNotThrow() {
    assertThat(assertThrows(AlreadyOwnedException.class, () -> TwigRef.make(log, TwigRef::unwind)))
        .hasMessageThat()
        .contains("was unwound");
    assertThat(log.events).isEqualTo(UNWOUND);
  }

  @Test
  void anObjectThatHasOrHadAnOwnerIsRefused() {
    Twig leaf;
    try (TwigRef owner = TwigRef.make(log, each -> {})) {
      leaf = owner.get();
      assertThrows(IllegalStateException.class, () -> TwigRef.unwind(leaf));
      log.assertIs();
    }
    List<String> destroyed = List.copyOf(log.events);
    assertThrows(IllegalStateException.class, () -> TwigRef.unwind(leaf));
    assertThat(log.events).isEqualTo(destroyed);
  }

  @Intrusive(name = "Bare")
  static class Bare {
    Bare() {
      BareRef.unwind(this);
    }
  }

  @Intrusive(name = "Adoptable", confined = true)
  static final class Adoptable extends Counted {
    @Owned AutoCloseable first;
    @Owned AutoCloseable second;
  }

  @Test
  void anUnwoundObjectIsNeverOwned() {
    Adoptable object = new Adoptable();
    AdoptableRef.unwind(object);

    assertThrows(AlreadyOwnedException.class, () -> AdoptableRef.adopt(object));
    assertThat(AdoptableRef.tryFrom(object).isPresent()).isFalse();
    assertThrows(AlreadyOwnedException.class, BareRef::make);
  }

  @Test
  void aFailureStopsNothingAndIsThrownAtTheEnd() {
    Adoptable object = new Adoptable();
    object.first = () -> log.add("first");
    object.second =
        () -> {
          throw new IOException();
        };

    assertThrows(DestructionException.class, () -> AdoptableRef.unwind(object));
    log.assertIs("first");
  }

  @Intrusive(name = "Sketched")
  abstract static class Sketched implements AutoCloseable {
    final Ref<String> held;

    Sketched(Log log) {
      held = log.resource("Sketched.held");
    }

    @Destructor
    abstract void release();
  }

  @Intrusive(name = "Drawn")
  static class Drawn extends Sketched {
    Drawn(Log log) throws IOException {
      super(log);
      DrawnRef.unwind(this);
      throw new IOException();
    }

    @Override
    void release() {
      throw new AssertionError();
    }

    @Override
    public void close() {
      throw new AssertionError();
    }
  }

  @Test
  void abstractMethodsOfTheBaseAreSkipped() {
    assertThrows(IOException.class, () -> DrawnRef.make(log));

    log.assertIs("Sketched.held");
  }

  @Intrusive(name = "Abroad")
  static class Abroad extends ForeignPart {
    Abroad(Log log) throws IOException {
      super(log::add);
      AbroadRef.unwind(this);
      throw new IOException();
    }

    @Override
    protected int free() {
      throw new AssertionError();
    }
  }

  @Test
  void aBaseInAnotherPackageIsDestroyedWhateverItsMethodsAccess() {
    assertThrows(IOException.class, () -> AbroadRef.make(log));

    log.assertIs("ForeignPart.release", "ForeignPart.free");
  }
}
