package dev.smartref.testing;

import static com.google.common.truth.Truth.assertThat;
import static dev.smartref.testing.Run.nameOf;
import static dev.smartref.testing.Run.open;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.smartref.LeakException;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The parts of the life cycle that JUnit 5.10 lacks. */
class NewerJUnitTest {
  @Test
  @Tag(Run.ONCE)
  void whatAutoCloseClosesIsNoLeak() {
    assertThat(Run.of(TidyAutoClose.class).failures()).isEmpty();
  }

  @Test
  void aLeakBesideAutoCloseFieldsIsStillFound() {
    Throwable failure = Run.of(LeakyAutoClose.class).failures().get("leaks()");

    assertThat(failure).hasCauseThat().isInstanceOf(LeakException.class);
  }

  @Test
  void itWorksWhereTheStoreClosesNoAutoCloseables() {
    Run run =
        Run.of(LeakyAutoClose.class)
            .with("junit.jupiter.extensions.store.close.autocloseable.enabled", "false");

    assertThat(run.failures().keySet()).containsExactly("leaks()");
  }

  @Test
  void aParameterizedClassAnswersForItsSetUpButNotForItsArguments() {
    Map<String, Throwable> failures = Run.of(Parameterized.class).failures();

    assertThat(failures.keySet()).containsExactly(nameOf(Parameterized.class));
    assertThat(failures.get(nameOf(Parameterized.class)))
        .hasMessageThat()
        .containsMatch("(?s)^2 handles were never closed.*Parameterized.setUp");
  }

  @ExtendWith(LeakCheck.class)
  static class TidyAutoClose {
    @AutoClose static final SharedRef<String> STATIC = open();
    @AutoClose static final RefSlot<String> LATEST = RefSlot.atomic();

    @AutoClose("shutdown")
    static final SharedFixturesTest.Service SERVICE = new SharedFixturesTest.Service();

    @AutoClose final SharedRef<String> field = STATIC.copy();

    @Test
    void runs() {
      assertThat(field.useCount()).isEqualTo(2);
      LATEST.store(open());
      SERVICE.serve();
    }

    @TestFactory
    DynamicTest dynamic() {
      return dynamicTest("fills the field", () -> field.assign(open()));
    }
  }

  @ExtendWith(LeakCheck.class)
  static class LeakyAutoClose {
    @AutoClose final SharedRef<String> field = open();

    @Test
    void leaks() {
      field.copy();
    }
  }

  @ExtendWith(LeakCheck.class)
  @ParameterizedClass
  @MethodSource("handles")
  record Parameterized(SharedRef<String> argument) {
    static Stream<SharedRef<String>> handles() {
      return Stream.of(open(), open());
    }

    @BeforeParameterizedClassInvocation
    static void setUp() {
      open();
    }

    @Test
    void runs() {
      argument.copy().close();
    }
  }
}
