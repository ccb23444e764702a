package dev.smartref.testing;

import dev.smartref.LeakException;
import dev.smartref.LeakScope;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/**
 * Puts each test in a {@link LeakScope}, so that a test that leaves a handle open fails with a
 * {@link LeakException}. Use it as {@code @ExtendWith(LeakCheck.class)}, on JUnit 5.13 or later.
 *
 * <p>A test's scope starts before its instance is built and ends after {@code @AfterEach}. A
 * class's scope holds its static fields and {@code @BeforeAll}, and ends after {@code @AfterAll}. A
 * test that has already failed keeps its own failure, with the leak suppressed on it.
 */
@SuppressWarnings("exports") // Users do not need JSpecify to compile against this.
public final class LeakCheck
    implements InvocationInterceptor, BeforeAllCallback, AfterEachCallback, AfterAllCallback {
  /** Creates the extension, which has no state. */
  public LeakCheck() {}

  @Override
  public ExtensionContextScope getTestInstantiationExtensionContextScope(ExtensionContext root) {
    return ExtensionContextScope.TEST_METHOD;
  }

  @Override
  @SuppressWarnings("try")
  public void beforeAll(ExtensionContext context) throws ClassNotFoundException {
    // Otherwise the first test's constructor would initialize the static fields, and get the blame.
    Class<?> testClass = context.getRequiredTestClass();
    try (LeakScope.Entry entry = ContextScope.of(context).enter()) {
      Class.forName(testClass.getName(), true, testClass.getClassLoader());
    }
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
  public <T> T interceptTestClassConstructor(
      Invocation<T> invocation,
      ReflectiveInvocationContext<Constructor<T>> call,
      ExtensionContext context)
      throws Throwable {
    return inScope(invocation, context);
  }

  @Override
  public void interceptBeforeAllMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context)
      throws Throwable {
    inScope(invocation, context);
  }

  @Override
  public void interceptBeforeEachMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context)
      throws Throwable {
    inScope(invocation, context);
  }

  @Override
  public void interceptTestMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context)
      throws Throwable {
    inScope(invocation, context);
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context)
      throws Throwable {
    inScope(invocation, context);
  }

  @Override
  public void interceptAfterEachMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context)
      throws Throwable {
    inScope(invocation, context);
  }

  @Override
  public void interceptAfterAllMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context)
      throws Throwable {
    inScope(invocation, context);
  }

  @Override
  public <T> T interceptTestFactoryMethod(
      Invocation<T> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
      throws Throwable {
    return inScope(invocation, context);
  }

  @Override
  @SuppressWarnings("try")
  public void interceptDynamicTest(
      Invocation<Void> invocation, DynamicTestInvocationContext call, ExtensionContext context)
      throws Throwable {
    // A dynamic test has no callbacks of its own.
    try (LeakScope scope = ContextScope.nestedIn(context);
        LeakScope.Entry entry = scope.enter()) {
      invocation.proceed();
    }
  }

  // A thread is in a scope only while it runs that test's code: between the calls, parallel
  // execution may give it another test's.
  @SuppressWarnings("try")
  private static <T> T inScope(Invocation<T> invocation, ExtensionContext context)
      throws Throwable {
    try (LeakScope.Entry entry = ContextScope.of(context).enter()) {
      return invocation.proceed();
    }
  }
}
