package dev.smartref.testing;

import dev.smartref.LeakException;
import dev.smartref.LeakScope;
import dev.smartref.internal.leaks.Holdings;
import dev.smartref.internal.leaks.LongLived;
import dev.smartref.internal.leaks.Scope;
import java.lang.reflect.Field;
import java.util.Objects;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/**
 * The leak scope of one test, test template or test class.
 *
 * <p>JUnit's thread is in it from the first callback until JUnit closes the context's store. Most
 * of that time it runs other extensions and argument sources, which may keep what they make for
 * longer, so it has entered leniently. It enters again for the test class's own methods.
 */
final class ContextScope implements StoredResource {
  private static final Pattern INVOCATION_NUMBER = Pattern.compile("#(\\d+)]$");

  private final ExtensionContext context;
  private final Settings settings;
  private final TestScope scope;
  private final Outliving outliving;
  private final Runnable leave;

  private final LongAdder invocationsRun = new LongAdder();
  private final LongAccumulator lastInvocation = new LongAccumulator(Math::max, 0);

  private volatile boolean tornDown;
  private volatile boolean argumentsOutliveCalls;
  private boolean checked;

  private ContextScope(ExtensionContext context) {
    this.context = context;
    settings = Settings.of(context);
    TestScope outer = around(context);
    TestScope early = EarlyInstances.of(context).claim(context);
    if (early == null) {
      scope = TestScope.open(outer, settings);
    } else {
      scope = early;
      if (outer != null) {
        scope.inner().nestIn(outer.inner());
      }
    }
    if (settings.allThreads()) {
      scope.inner().answerForAllThreads();
    }
    outliving =
        new Outliving(
            scope.inner().reader(),
            () -> Fixtures.ofOuterContexts(context, each -> around(each) != null));
    scope.inner().exempt(outliving);
    leave = scope.inner().enterLeniently();
  }

  /** The context's scope. The first call opens it, and must come on the context's own thread. */
  static ContextScope of(ExtensionContext context) {
    ContextScope scope = find(context);
    if (scope == null) {
      scope = new ContextScope(context);
      // The store closes its values in reverse, so this one sees what the later ones closed.
      context.getStore(NAMESPACE).put(context.getUniqueId(), scope);
    }
    return scope;
  }

  /** The scope of this context or of the nearest one around it. */
  static @Nullable TestScope around(ExtensionContext context) {
    return Fixtures.outwardFrom(context)
        .map(ContextScope::find)
        .filter(Objects::nonNull)
        .findFirst()
        .map(found -> found.scope)
        .orElse(null);
  }

  LeakScope visible() {
    return scope.visible();
  }

  /** Starts a class. Otherwise its first test would initialize it, in whatever scope. */
  @SuppressWarnings("try")
  void initializeClass() throws ClassNotFoundException {
    TestScope early = EarlyInstances.of(context).claim(context);
    if (early != null) {
      early.inner().mergeInto(scope.inner());
    }
    Class<?> testClass = context.getRequiredTestClass();
    try (LeakScope.Entry entry = visible().enter()) {
      Class.forName(testClass.getName(), true, testClass.getClassLoader());
    }
  }

  /** Runs a method or constructor of the test class. */
  <T> T run(Invocation<T> invocation, ReflectiveInvocationContext<?> call) throws Throwable {
    for (Object argument : call.getArguments()) {
      if (argument instanceof AutoCloseable && !(argument instanceof LeakScope)) {
        argumentsOutliveCalls = true;
        outliving.addArgument(argument);
      }
    }
    if (Stream.of(call.getExecutable().getParameters()).anyMatch(Fixtures::addsExtension)) {
      argumentsOutliveCalls = true;
    }
    return run(invocation);
  }

  @SuppressWarnings("try")
  <T> T run(Invocation<T> invocation) throws Throwable {
    try (LeakScope.Entry entry = visible().enter()) {
      return invocation.proceed();
    }
  }

  /** Tells the template, if this is one of its invocations, that JUnit got this far with it. */
  void countInvocation(boolean runs) {
    Matcher number = INVOCATION_NUMBER.matcher(context.getUniqueId());
    ContextScope template = context.getParent().map(ContextScope::find).orElse(null);
    if (template != null && number.find()) {
      template.lastInvocation.accumulate(Long.parseLong(number.group(1)));
      template.invocationsRun.add(runs ? 1 : 0);
    }
  }

  /** Reports leaks, now that the tear-down methods have run, unless more may yet be closed. */
  void finish() {
    tornDown = true;
    if (!argumentsOutliveCalls && !Fixtures.mayCloseLater(context)) {
      check();
    }
  }

  /** Ends a dynamic test, which has no tear-down. */
  void check() {
    checked = true;
    Scope inner = scope.inner();
    StringBuilder report = new StringBuilder();
    if (context.getElement().orElse(null) instanceof Class<?> testClass) {
      LongLived.passConstantsOf(testClass, inner);
      for (Field field : Fixtures.constantsMadeEarly(testClass)) {
        Holdings known = LongLived.holdings(inner.reader());
        if (Fixtures.valueOf(field, null).anyMatch(known::addsUntrackedOwner)) {
          report.append(unseenFixture(field));
        }
      }
    }
    outliving.beforeScopeEnds(inner.openHandles());
    // A test that leaves its thread interrupted still gets its time.
    boolean interrupted = Thread.interrupted();
    try {
      report.append(inner.close(settings.patience()));
      outliving.afterScopeEnds();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    if (!report.isEmpty()) {
      throw new LeakException(report.toString().stripTrailing());
    }
  }

  @Override
  public void close() {
    leave.run();
    if (checked) {
      return;
    }
    // JUnit does not close the fields of a test that it skips, nor the arguments of an invocation.
    if (!tornDown && (lastInvocation.get() == 0 || invocationsRun.sum() < lastInvocation.get())) {
      scope.inner().abandon();
      return;
    }
    try {
      check();
    } catch (LeakException leak) {
      // From here, JUnit would log an exception and hide its message behind one of its own.
      throw new AssertionError(leak.getMessage(), leak);
    }
  }

  private static String unseenFixture(Field field) {
    return "The static field "
        + field.getDeclaringClass().getName()
        + "."
        + field.getName()
        + " was never closed. Close it in @AfterAll, or pass it to LeakScope.ignore.\n\n";
  }

  private static @Nullable ContextScope find(ExtensionContext context) {
    return context.getStore(NAMESPACE).get(context.getUniqueId(), ContextScope.class);
  }
}
