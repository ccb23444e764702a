package dev.smartref.testing;

import static com.google.common.truth.Truth.assertThat;
import static dev.smartref.testing.Run.nameOf;
import static dev.smartref.testing.Run.open;

import dev.smartref.LeakScope;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A class is initialized once, so each subject here runs once. */
class ConstantsTest {
  @Test
  void aConstantOfAnotherClassFailsNoTest() {
    assertThat(Run.of(UsesConstants.class).failures().keySet()).containsExactly("leaksACopy()");
  }

  @Test
  @Tag(Run.ONCE)
  void theTestClassAnswersForItsOwnStaticFixtures() {
    Map<String, Throwable> failures =
        Run.of(TouchesAnother.class, Touched.class, WithTempDir.class).failures();

    assertThat(failures.keySet()).containsExactly(nameOf(Touched.class), nameOf(WithTempDir.class));
    assertThat(failures.get(nameOf(WithTempDir.class)))
        .hasMessageThat()
        .contains("WithTempDir.<clinit>(");
  }

  @Test
  @Tag(Run.ONCE)
  void theTestClassAnswersForWhatItsOwnStaticSlotHoldsAtTheEnd() {
    assertThat(Run.of(FillsItsSlot.class, ClosesItsSlot.class).failures().keySet())
        .containsExactly(nameOf(FillsItsSlot.class));
  }

  @Test
  void aFixtureThatIsOlderThanTheCheckIsNamedByItsField() {
    Map<String, Throwable> failures = Run.of(Registers.class).failures();

    assertThat(failures.get(nameOf(Registers.class)))
        .hasMessageThat()
        .isEqualTo(
            "The static field "
                + Registers.class.getName()
                + ".FORGOTTEN was never closed. Close it in @AfterAll, or pass it to LeakScope.ignore.");
  }

  static class Codec {
    static final SharedRef<String> EMPTY = open();
  }

  abstract static class Base {
    static final SharedRef<String> FOR_ALL_SUBCLASSES = open();
  }

  @ExtendWith(LeakCheck.class)
  static class UsesConstants extends Base {
    static final SharedRef<String> IGNORED = LeakScope.ignore(open());
    static SharedRef<String> lazy;

    @Test
    void initializes() {
      Codec.EMPTY.copy().close();
      lazy = LeakScope.ignore(open());
    }

    @Test
    void leaksACopy() {
      Codec.EMPTY.copy();
    }
  }

  @ExtendWith(LeakCheck.class)
  static class TouchesAnother {
    @Test
    void touches() {
      assertThat(Touched.FIXTURE.isPresent()).isTrue();
    }
  }

  @ExtendWith(LeakCheck.class)
  static class Touched {
    static final SharedRef<String> FIXTURE = open();

    @Test
    void runs() {}
  }

  @ExtendWith(LeakCheck.class)
  static class WithTempDir {
    static final SharedRef<String> FIXTURE = open();
    @TempDir static Path folder;

    @Test
    void runs() {}
  }

  @ExtendWith(LeakCheck.class)
  static class FillsItsSlot {
    static final RefSlot<String> SLOT = RefSlot.atomic();

    @Test
    void stores() {
      SLOT.store(open());
    }
  }

  @ExtendWith(LeakCheck.class)
  static class ClosesItsSlot {
    static final RefSlot<String> SLOT = RefSlot.atomic();

    @AfterAll
    static void tearDown() {
      SLOT.close();
    }

    @Test
    void stores() {
      SLOT.store(open());
    }
  }

  static class Registers {
    @RegisterExtension static final LeakCheck CHECK = new LeakCheck();
    static final SharedRef<String> FORGOTTEN = open();
    static final SharedRef<String> CLOSED = open();
    static final SharedRef<String> IGNORED = LeakScope.ignore(open());

    @AfterAll
    static void tearDown() {
      CLOSED.close();
    }

    @Test
    void runs() {}
  }
}
