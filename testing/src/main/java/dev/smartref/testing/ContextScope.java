package dev.smartref.testing;

import dev.smartref.LeakException;
import dev.smartref.LeakScope;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;

/** The leak scope of one test or one test class. JUnit closes it with its context. */
final class ContextScope implements AutoCloseable {
  private static final ExtensionContext.Namespace NAMESPACE =
      ExtensionContext.Namespace.create(LeakCheck.class);

  private final ExtensionContext context;
  private final LeakScope scope;
  private volatile boolean finished;

  private ContextScope(ExtensionContext context) {
    this.context = context;
    scope = nestedIn(context);
  }

  static ContextScope of(ExtensionContext context) {
    ContextScope scope = find(context);
    if (scope == null) {
      scope = new ContextScope(context);
      context.getStore(NAMESPACE).put(context.getUniqueId(), scope);
    }
    return scope;
  }

  /** A new scope inside that of the nearest enclosing context that has one. */
  @SuppressWarnings("try")
  static LeakScope nestedIn(ExtensionContext context) {
    ExtensionContext parent = context.getParent().orElse(null);
    if (parent == null) {
      return LeakScope.detached();
    }
    ContextScope outer = find(parent);
    if (outer == null) {
      return nestedIn(parent);
    }
    try (LeakScope.Entry entry = outer.enter()) {
      return LeakScope.detached();
    }
  }

  LeakScope.Entry enter() {
    return scope.enter();
  }

  /** Reports leaks, now that the tear-down methods have run. */
  void finish() {
    finished = true;
    // JUnit closes @AutoClose fields later still, so then the check waits for close().
    if (!hasAutoCloseFields()) {
      scope.close();
    }
  }

  @Override
  public void close() {
    try {
      scope.close();
    } catch (LeakException leak) {
      // A test that was built but then disabled had no chance to close its fields.
      if (finished) {
        throw leak;
      }
    }
  }

  private boolean hasAutoCloseFields() {
    return Stream.concat(
            context.getEnclosingTestClasses().stream(), context.getTestClass().stream())
        .anyMatch(type -> !AnnotationSupport.findAnnotatedFields(type, AutoClose.class).isEmpty());
  }

  private static @Nullable ContextScope find(ExtensionContext context) {
    return context.getStore(NAMESPACE).get(context.getUniqueId(), ContextScope.class);
  }
}
