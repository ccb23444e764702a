package dev.smartref.processor.checker;

import dev.smartref.LeakException;
import dev.smartref.LeakScope;
import dev.smartref.SharedRef;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.concurrent.RejectedExecutionException;

/**
 * What a random method did on all of its paths, or on those up to its first leak.
 *
 * @param usesAnEmptyHandle whether it read a handle that was closed or moved, or emptied a lent one
 */
record RandomRuns(boolean leaks, boolean usesAnEmptyHandle, long paths) {
  /** The method is static, and has the parameters choices, lent handle and taken handle. */
  static RandomRuns of(Class<?> compiled, String name, int maxFailures)
      throws ReflectiveOperationException {
    Method method = compiled.getMethod(name, Choices.class, SharedRef.class, SharedRef.class);
    Thread thread = Thread.currentThread();
    Thread.UncaughtExceptionHandler handler = thread.getUncaughtExceptionHandler();
    // The library reports here when a destructor fails and no caller is left to tell.
    thread.setUncaughtExceptionHandler((unused, failure) -> {});
    try {
      Choices choices = new Choices(maxFailures);
      long paths = 0;
      boolean leaks;
      do {
        paths++;
        leaks = leaksOnOnePath(method, choices);
      } while (!leaks && choices.nextPath());
      return new RandomRuns(leaks, choices.sawEmptyHandle(), paths);
    } finally {
      thread.setUncaughtExceptionHandler(handler);
    }
  }

  boolean showAFault() {
    return leaks || usesAnEmptyHandle;
  }

  @SuppressWarnings("try")
  private static boolean leaksOnOnePath(Method method, Choices choices)
      throws IllegalAccessException {
    try (LeakScope scope = LeakScope.open()) {
      SharedRef<String> lent = SharedRef.adopt("lent");
      Object result = null;
      try {
        result = method.invoke(null, choices, lent, choices.adopt());
      } catch (InvocationTargetException thrown) {
        if (!isExpected(thrown.getCause(), choices)) {
          throw new AssertionError(method + " failed", thrown.getCause());
        }
      }
      choices.finish();
      choices.probe(lent);
      if (result instanceof SharedRef<?> handle) {
        choices.probe(handle);
        closeQuietly(handle);
      }
      closeQuietly(lent);
      return false;
    } catch (LeakException leak) {
      return true;
    }
  }

  private static boolean isExpected(Throwable thrown, Choices choices) {
    return thrown instanceof IOException
        || thrown instanceof RejectedExecutionException
        || (thrown instanceof RuntimeException && choices.injectsFailures());
  }

  private static void closeQuietly(SharedRef<?> handle) {
    try {
      handle.close();
    } catch (Choices.Injected expected) {
      // A handle is closed although its destructor fails.
    }
  }
}
