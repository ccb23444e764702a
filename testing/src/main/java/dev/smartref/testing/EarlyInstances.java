package dev.smartref.testing;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * The scopes of test instances whose test is not known yet. Before 5.12, JUnit builds an instance
 * in the context of its class, and next turns to its test on the same thread.
 */
final class EarlyInstances implements StoredResource {
  /** A scope, and the innermost instance that was built in it. */
  private record Built(TestScope scope, @Nullable Object instance) {}

  private final Map<Thread, Built> latest = new ConcurrentHashMap<>();

  private EarlyInstances() {}

  /** Whether an instance that is built in this context is for a test that it does not name. */
  static boolean hidesTest(ExtensionContext context) {
    return context.getTestMethod().isEmpty()
        && context.getTestInstanceLifecycle().orElse(null) == TestInstance.Lifecycle.PER_METHOD;
  }

  static EarlyInstances of(ExtensionContext context) {
    return context
        .getRoot()
        .getStore(NAMESPACE)
        .getOrComputeIfAbsent(
            EarlyInstances.class, unused -> new EarlyInstances(), EarlyInstances.class);
  }

  /** Opens a scope, unless the instance to come is inside the one that was just built. */
  void begin(ExtensionContext context, @Nullable Object enclosing) {
    Built last = latest.get(Thread.currentThread());
    if (last == null || enclosing == null || last.instance != enclosing) {
      if (last != null) {
        // Its test was disabled, or its constructor failed.
        last.scope.inner().abandon();
      }
      TestScope scope = TestScope.open(ContextScope.around(context), Settings.of(context));
      latest.put(Thread.currentThread(), new Built(scope, null));
    }
  }

  @Nullable TestScope current() {
    Built last = latest.get(Thread.currentThread());
    return last == null ? null : last.scope;
  }

  void built(Object instance) {
    latest.computeIfPresent(
        Thread.currentThread(), (thread, last) -> new Built(last.scope, instance));
  }

  /** Gives up the scope in which the context's instances were built, if that is here. */
  @Nullable TestScope claim(ExtensionContext context) {
    Built last = latest.get(Thread.currentThread());
    if (last == null
        || context.getTestInstances().stream()
            .flatMap(instances -> instances.getAllInstances().stream())
            .noneMatch(instance -> instance == last.instance)) {
      return null;
    }
    latest.remove(Thread.currentThread());
    return last.scope;
  }

  @Override
  public void close() {
    latest.values().forEach(unclaimed -> unclaimed.scope.inner().abandon());
  }
}
