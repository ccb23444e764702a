package dev.smartref.testing;

import dev.smartref.LeakScope;
import dev.smartref.internal.leaks.Scope;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One scope, from both sides.
 *
 * @param visible what a test gets as a parameter
 * @param inner what the extension steers
 */
record TestScope(LeakScope visible, Scope inner) {
  /** Opens a scope that no thread is in, for the test or class that JUnit is about to run here. */
  @SuppressWarnings("try")
  static TestScope open(@Nullable TestScope outer, Settings settings) {
    LeakScope visible = LeakScope.detached();
    Scope inner;
    try (LeakScope.Entry entry = visible.enter()) {
      inner = Scope.entered();
    }
    if (outer != null || settings.parallel()) {
      inner.nestIn(outer == null ? null : outer.inner);
    }
    if (settings.parallel()) {
      // A worker that waits runs other tests meanwhile, further up the same stack.
      long depth = testsRunningIn(new Throwable().getStackTrace());
      inner.disregard(stack -> testsRunningIn(stack) > depth);
    }
    return new TestScope(visible, inner);
  }

  private static long testsRunningIn(StackTraceElement[] stack) {
    return Arrays.stream(stack)
        .filter(frame -> frame.getClassName().endsWith(".hierarchical.NodeTestTask"))
        .filter(frame -> frame.getMethodName().equals("execute"))
        .count();
  }
}
