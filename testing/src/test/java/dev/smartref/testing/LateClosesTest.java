package dev.smartref.testing;

import static com.google.common.truth.Truth.assertThat;
import static dev.smartref.testing.Run.nameOf;
import static dev.smartref.testing.Run.open;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectUniqueId;

import dev.smartref.LeakException;
import dev.smartref.Ref;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.converter.ArgumentConverter;
import org.junit.jupiter.params.converter.ConvertWith;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Correct tests whose handles someone else closes, after the test's own code has ended. */
class LateClosesTest {
  @Test
  void aCloseOnAnotherThreadIsAwaited() {
    assertThat(Run.waitingAsUsual(ClosesLate.class).failures()).isEmpty();
    assertThat(Run.of(ClosesLate.class).with(Run.WAIT, "1 m").failures()).isEmpty();
  }

  @Test
  void theWaitEnds() {
    Run run = Run.of(Subjects.LeakyField.class).with(Run.WAIT, "20ms");

    assertThat(run.failures().keySet()).containsExactly("runs()");
  }

  @ParameterizedTest
  @ValueSource(classes = {Arguments.class, ArgumentsPerClass.class})
  void junitClosesTheArgumentsUnlessItIsToldNotTo(Class<?> subject) {
    Map<String, Throwable> failures = Run.of(subject).failures();

    // Each is reported by whichever ends first after JUnit has let go of it.
    assertThat(List.of("unclosed(SharedRef)", nameOf(subject)))
        .containsAtLeastElementsIn(failures.keySet());
    assertThat(failures.values().stream().mapToInt(leak -> leak.getMessage().charAt(0) - '0').sum())
        .isEqualTo(2);
    failures
        .values()
        .forEach(leak -> assertThat(leak).hasMessageThat().contains("Arguments.unclosed("));
  }

  @Test
  void theArgumentsOfInvocationsThatDoNotRunAreNoLeak() {
    String second =
        "[engine:junit-jupiter]/[class:%s]/[test-template:handles(%s)]/[test-template-invocation:#2]"
            .formatted(Arguments.class.getName(), SharedRef.class.getName());

    assertThat(new Run(selectUniqueId(second)).failures()).isEmpty();
  }

  @Test
  void anotherExtensionMayCloseAfterThisOne() {
    Map<String, Throwable> failures = Run.of(UsesAnExtension.class).failures();

    assertThat(failures.keySet()).containsExactly("forgetsWhatItWasGiven(SharedRef)");
    Throwable failure = failures.get("forgetsWhatItWasGiven(SharedRef)");
    assertThat(failure).hasCauseThat().isInstanceOf(LeakException.class);
    assertThat(failure).hasMessageThat().startsWith("1 handle was never closed");
  }

  @ExtendWith(LeakCheck.class)
  static class ClosesLate {
    @Test
    void late() {
      CompletableFuture.delayedExecutor(30, TimeUnit.MILLISECONDS).execute(open()::close);
    }

    @Test
    void lateAndInterrupted() {
      late();
      Thread.currentThread().interrupt();
    }

    @TestFactory
    DynamicTest lateAndDynamic() {
      return dynamicTest("dynamic", this::late);
    }
  }

  @ExtendWith(LeakCheck.class)
  static class Arguments {
    static Stream<SharedRef<String>> handles() {
      return Stream.of(open(), SharedRef.empty());
    }

    static Stream<RefSlot<String>> slots() {
      return Stream.of(RefSlot.atomic(), RefSlot.readMostly());
    }

    @ParameterizedTest
    @MethodSource
    void handles(SharedRef<String> argument) {
      argument.assign(open());
    }

    @ParameterizedTest
    @MethodSource
    void slots(RefSlot<String> argument) {
      argument.store(open());
    }

    @ParameterizedTest
    @ValueSource(ints = 1)
    void converted(@ConvertWith(ToHandle.class) Object argument) {
      ((SharedRef<?>) argument).close();
    }

    @ParameterizedTest(autoCloseArguments = false)
    @MethodSource("handles")
    void unclosed(SharedRef<String> argument) {
      argument.assign(open());
    }
  }

  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  static class ArgumentsPerClass extends Arguments {}

  static class ToHandle implements ArgumentConverter {
    @Override
    public Object convert(Object source, ParameterContext parameter) {
      return open();
    }
  }

  @ExtendWith({Provider.class, LeakCheck.class})
  static class UsesAnExtension {
    @Test
    void handsOver() {
      Provider.CLOSED_AFTER_EACH.add(open());
    }

    @Test
    void forgetsWhatItWasGiven(SharedRef<String> given) {}

    @Test
    void fillsWhatAllTestsShare(RefSlot<String> shared) {
      shared.store(open());
    }
  }

  /** Keeps handles for a test, for the whole run, and for as long as the JVM lives. */
  static class Provider implements BeforeEachCallback, AfterEachCallback, ParameterResolver {
    static final List<SharedRef<String>> CLOSED_AFTER_EACH = new ArrayList<>();
    static final List<SharedRef<String>> CACHE = new ArrayList<>();

    @Override
    public void beforeEach(ExtensionContext context) {
      CACHE.add(open());
      store(context, open());
    }

    @Override
    public void afterEach(ExtensionContext context) {
      CLOSED_AFTER_EACH.forEach(SharedRef::close);
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
      return true;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
      return parameter.getParameter().getType() == SharedRef.class
          ? open()
          : store(context.getRoot(), RefSlot.atomic());
    }

    private static Object store(ExtensionContext context, Object handle) {
      StoredResource resource =
          handle instanceof RefSlot<?> slot ? slot::close : ((Ref<?>) handle)::close;
      context.getStore(ExtensionContext.Namespace.GLOBAL).put(handle, resource);
      return handle;
    }
  }
}
