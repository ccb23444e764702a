package dev.smartref.testing;

import static com.google.common.truth.Truth.assertThat;
import static dev.smartref.testing.Run.nameOf;
import static dev.smartref.testing.Run.open;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.smartref.SharedRef;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.BeforeTestExecutionCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.junit.jupiter.api.extension.TestInstanceFactory;
import org.junit.jupiter.api.extension.TestInstanceFactoryContext;
import org.junit.jupiter.api.extension.TestInstancePostProcessor;
import org.junit.jupiter.api.extension.TestInstancePreDestroyCallback;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.converter.ArgumentConverter;
import org.junit.jupiter.params.converter.ConvertWith;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Leaks once in each place where JUnit runs a user's code, and sees who gets the blame. */
class LifeCycleTest {
  private static final String CLASS = nameOf(Everything.class);

  enum Place {
    NOWHERE(),
    BEFORE_ALL(CLASS),
    CONSTRUCTOR("first(String)"),
    BEFORE_EACH("first(String)"),
    TEST("first(String)"),
    AFTER_EACH("first(String)"),
    AFTER_ALL(CLASS),
    ON_A_TIMEOUTS_THREAD("timed()"),
    ARGUMENT_SOURCE("parameterized(int)"),
    LAZY_ARGUMENT("parameterized(int)"),
    ARGUMENT_CONVERTER("[1] 1"),
    FACTORY("generated()"),
    FACTORY_STREAM("generated()"),
    DYNAMIC_TEST("dynamic"),
    CONDITION(CLASS),
    BEFORE_ALL_CALLBACK(CLASS),
    BEFORE_EACH_CALLBACK("first(String)"),
    BEFORE_EXECUTION_CALLBACK("first(String)"),
    PARAMETER_RESOLVER("first(String)"),
    EXCEPTION_HANDLER("first(String)"),
    AFTER_EXECUTION_CALLBACK("first(String)"),
    AFTER_EACH_CALLBACK("first(String)"),
    PRE_DESTROY_CALLBACK("first(String)"),
    STORED_RESOURCE("first(String)"),
    AFTER_ALL_CALLBACK(CLASS),
    POST_PROCESSOR(CLASS),
    INSTANCE_FACTORY(nameOf(Built.class));

    @SuppressWarnings("ImmutableEnumChecker")
    final List<String> blamed;

    Place(String... blamed) {
      this.blamed = List.of(blamed);
    }

    /** Leaks the first time that the chosen place is reached. */
    void reached() {
      if (chosen == this) {
        chosen = NOWHERE;
        open();
      }
    }
  }

  private static volatile Place chosen;

  @ParameterizedTest
  @EnumSource
  void aLeakFailsTheTestOrContainerThatItBelongsTo(Place place) {
    chosen = place;

    Map<String, Throwable> failures = Run.of(Everything.class, Built.class).failures();

    if (place == Place.POST_PROCESSOR || place == Place.INSTANCE_FACTORY) {
      // The class before JUnit 5.12, and the test from then on.
      assertThat(failures).hasSize(1);
      assertThat(failures.keySet()).containsAnyOf(place.blamed.get(0), "first(String)", "built()");
    } else {
      assertThat(failures.keySet()).containsExactlyElementsIn(place.blamed);
    }
    failures.values().forEach(leak -> assertThat(leak).hasMessageThat().contains("Place.reached("));
  }

  @Test
  void itWorksWhereConditionsAreDeactivated() {
    chosen = Place.TEST;

    Run run = Run.of(Everything.class).with("junit.jupiter.conditions.deactivate", "*");

    assertThat(run.failures().keySet()).containsExactly("first(String)");
  }

  @Test
  void anInstanceBelongsToItsTestHoweverItIsNested() {
    assertThat(Run.of(Outer.class).failures().keySet())
        .containsExactly("ownAndOuter()", "PerClass");
    assertThat(Run.of(Outer.class).inParallel(2).failures().get("ownAndOuter()"))
        .hasMessageThat()
        .startsWith("2 handles");
  }

  @Test
  void itMayBePutOnOneMethod() {
    assertThat(Run.of(OneMethod.class).failures().keySet()).containsExactly("checked()");
  }

  @ExtendWith({LeakCheck.class, Everywhere.class})
  @TestMethodOrder(MethodOrderer.MethodName.class)
  static class Everything {
    Everything() {
      Place.CONSTRUCTOR.reached();
    }

    @BeforeAll
    static void beforeAll() {
      Place.BEFORE_ALL.reached();
    }

    @BeforeEach
    void beforeEach() {
      Place.BEFORE_EACH.reached();
    }

    @AfterEach
    void afterEach() {
      Place.AFTER_EACH.reached();
    }

    @AfterAll
    static void afterAll() {
      Place.AFTER_ALL.reached();
    }

    @Test
    void first(String resolved) {
      Place.TEST.reached();
      throw new UnsupportedOperationException("for the handler");
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void timed() {
      Place.ON_A_TIMEOUTS_THREAD.reached();
    }

    @ParameterizedTest
    @MethodSource
    void parameterized(@ConvertWith(Converter.class) int number) {}

    static IntStream parameterized() {
      Place.ARGUMENT_SOURCE.reached();
      return IntStream.of(1, 2).peek(number -> Place.LAZY_ARGUMENT.reached());
    }

    @TestFactory
    Stream<DynamicTest> generated() {
      Place.FACTORY.reached();
      return Stream.of(dynamicTest("dynamic", Place.DYNAMIC_TEST::reached))
          .peek(test -> Place.FACTORY_STREAM.reached());
    }
  }

  @ExtendWith({LeakCheck.class, Builder.class})
  static class Built {
    @Test
    void built() {}
  }

  @ExtendWith(LeakCheck.class)
  static class Outer {
    final SharedRef<String> outer = open();

    @Nested
    class PerMethod {
      final SharedRef<String> own = open();

      @Test
      @Disabled("its fields are opened, but no tear-down runs")
      void disabled() {}

      @Test
      void neither() {
        own.close();
        outer.close();
      }

      @Test
      void ownAndOuter() {}
    }

    @Nested
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    class PerClass {
      @Test
      void innocent() {}
    }
  }

  static class OneMethod {
    @Test
    @ExtendWith(LeakCheck.class)
    void checked() {
      open();
    }

    @Test
    void unchecked() {
      open();
    }
  }

  static class Builder implements TestInstanceFactory {
    @Override
    public Object createTestInstance(TestInstanceFactoryContext type, ExtensionContext context) {
      Place.INSTANCE_FACTORY.reached();
      return new Built();
    }
  }

  static class Converter implements ArgumentConverter {
    @Override
    public Object convert(Object source, ParameterContext parameter) {
      Place.ARGUMENT_CONVERTER.reached();
      return source;
    }
  }

  static class Everywhere
      implements ExecutionCondition,
          BeforeAllCallback,
          TestInstancePostProcessor,
          BeforeEachCallback,
          BeforeTestExecutionCallback,
          ParameterResolver,
          TestExecutionExceptionHandler,
          AfterTestExecutionCallback,
          AfterEachCallback,
          TestInstancePreDestroyCallback,
          AfterAllCallback {
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
      Place.CONDITION.reached();
      return ConditionEvaluationResult.enabled("always");
    }

    @Override
    public void postProcessTestInstance(Object instance, ExtensionContext context) {
      Place.POST_PROCESSOR.reached();
    }

    @Override
    public void beforeEach(ExtensionContext context) {
      Place.BEFORE_EACH_CALLBACK.reached();
      StoredResource resource = Place.STORED_RESOURCE::reached;
      context.getStore(ExtensionContext.Namespace.GLOBAL).put("resource", resource);
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
      return parameter.getParameter().getType() == String.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
      Place.PARAMETER_RESOLVER.reached();
      return "resolved";
    }

    @Override
    public void handleTestExecutionException(ExtensionContext context, Throwable failure) {
      Place.EXCEPTION_HANDLER.reached();
    }

    @Override
    public void beforeAll(ExtensionContext context) {
      Place.BEFORE_ALL_CALLBACK.reached();
    }

    @Override
    public void beforeTestExecution(ExtensionContext context) {
      Place.BEFORE_EXECUTION_CALLBACK.reached();
    }

    @Override
    public void afterTestExecution(ExtensionContext context) {
      Place.AFTER_EXECUTION_CALLBACK.reached();
    }

    @Override
    public void afterEach(ExtensionContext context) {
      Place.AFTER_EACH_CALLBACK.reached();
    }

    @Override
    public void preDestroyTestInstance(ExtensionContext context) {
      Place.PRE_DESTROY_CALLBACK.reached();
    }

    @Override
    public void afterAll(ExtensionContext context) {
      Place.AFTER_ALL_CALLBACK.reached();
    }
  }
}
