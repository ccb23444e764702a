package dev.smartref.testing;

import dev.smartref.LeakException;
import dev.smartref.LeakScope;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.TestInstanceFactoryContext;
import org.junit.jupiter.api.extension.TestInstancePreConstructCallback;

/**
 * Puts each test in a {@link LeakScope}, so that a test that leaves a handle open fails with a
 * {@link LeakException}. Use it as {@code @ExtendWith(LeakCheck.class)}, on JUnit 5.10 to 6.
 *
 * <p>A test's scope starts before its instance is built and ends after {@code @AfterEach}. A
 * class's scope holds its static fields and {@code @BeforeAll}, and ends after {@code @AfterAll}. A
 * handle that a test leaves in such a fixture, at any depth, passes to the class. A parameter of
 * type {@code LeakScope} gets the scope. A test that has already failed keeps its own failure, with
 * the leak suppressed on it.
 *
 * <p>Where JUnit or another extension may close something later still, the check waits for that.
 * The failure is then an {@link AssertionError} with the same message, caused by the {@code
 * LeakException}.
 *
 * <p>It reads two of JUnit's configuration parameters:
 *
 * <ul>
 *   <li>{@code smartref.leakcheck.wait}: how long to wait for an open handle, by default {@code
 *       1s}.
 *   <li>{@code smartref.leakcheck.threads}: with {@code all}, each scope is as one from {@link
 *       LeakScope#openForAllThreads}. Parallel execution must be off.
 * </ul>
 */
@SuppressWarnings("exports") // Users do not need JSpecify to compile against this.
public final class LeakCheck
    implements InvocationInterceptor,
        ExecutionCondition,
        TestInstancePreConstructCallback,
        ParameterResolver,
        BeforeAllCallback,
        BeforeEachCallback,
        AfterEachCallback,
        AfterAllCallback {
  /** Creates the extension, which has no state. */
  public LeakCheck() {}

  @Override
  public ExtensionContextScope getTestInstantiationExtensionContextScope(ExtensionContext root) {
    return ExtensionContextScope.TEST_METHOD;
  }

  /** Disables nothing. It is the earliest callback for a class, and the only one for a template. */
  @Override
  public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
    ContextScope.of(context).countInvocation(false);
    return ConditionEvaluationResult.enabled("LeakCheck disables no test");
  }

  @Override
  public void preConstructTestInstance(
      TestInstanceFactoryContext instance, ExtensionContext context) {
    if (EarlyInstances.hidesTest(context)) {
      EarlyInstances.of(context).begin(context, instance.getOuterInstance().orElse(null));
    } else {
      ContextScope.of(context).countInvocation(false);
    }
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == LeakScope.class;
  }

  @Override
  public LeakScope resolveParameter(ParameterContext parameter, ExtensionContext context) {
    TestScope early =
        parameter.getDeclaringExecutable() instanceof Constructor<?> ? earlyScope(context) : null;
    return early == null ? ContextScope.of(context).visible() : early.visible();
  }

  @Override
  public void beforeAll(ExtensionContext context) throws ClassNotFoundException {
    ContextScope.of(context).initializeClass();
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    // Usually open by now, but conditions can be deactivated.
    ContextScope.of(context);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    ContextScope.of(context).finish();
  }

  @Override
  public void afterAll(ExtensionContext context) {
    ContextScope.of(context).finish();
  }

  @Override
  @SuppressWarnings("try")
  public <T> T interceptTestClassConstructor(
      Invocation<T> invocation,
      ReflectiveInvocationContext<Constructor<T>> call,
      ExtensionContext context)
      throws Throwable {
    TestScope early = earlyScope(context);
    if (early == null) {
      return ContextScope.of(context).run(invocation, call);
    }
    try (LeakScope.Entry entry = early.visible().enter()) {
      T instance = invocation.proceed();
      EarlyInstances.of(context).built(instance);
      return instance;
    }
  }

  @Override
  public void interceptBeforeAllMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context)
      throws Throwable {
    ContextScope.of(context).run(invocation, call);
  }

  @Override
  public void interceptBeforeEachMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context)
      throws Throwable {
    ContextScope.of(context).run(invocation, call);
  }

  @Override
  public void interceptTestMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context)
      throws Throwable {
    ContextScope.of(context).run(invocation, call);
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context)
      throws Throwable {
    ContextScope scope = ContextScope.of(context);
    scope.countInvocation(true);
    scope.run(invocation, call);
  }

  @Override
  public void interceptAfterEachMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context)
      throws Throwable {
    ContextScope.of(context).run(invocation, call);
  }

  @Override
  public void interceptAfterAllMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context)
      throws Throwable {
    ContextScope.of(context).run(invocation, call);
  }

  @Override
  public <T> T interceptTestFactoryMethod(
      Invocation<T> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
      throws Throwable {
    return ContextScope.of(context).run(invocation, call);
  }

  @Override
  @SuppressWarnings("try")
  public void interceptDynamicTest(
      Invocation<Void> invocation, DynamicTestInvocationContext call, ExtensionContext context)
      throws Throwable {
    // A dynamic test has no callbacks of its own.
    ContextScope scope = ContextScope.of(context);
    try (StoredResource check = scope::check) {
      scope.run(invocation);
    }
  }

  private static @Nullable TestScope earlyScope(ExtensionContext context) {
    return EarlyInstances.hidesTest(context) ? EarlyInstances.of(context).current() : null;
  }
}
