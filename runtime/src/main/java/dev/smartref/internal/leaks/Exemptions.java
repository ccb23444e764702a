package dev.smartref.internal.leaks;

import java.util.List;
import java.util.function.Predicate;

/** What a test framework allows to outlive a scope. Such a handle passes to the scope around it. */
@FunctionalInterface
public interface Exemptions {
  Exemptions NONE = open -> handle -> false;

  /** Looks at what holds the handles now. A scope asks again and again while it waits. */
  Predicate<OpenHandle> among(List<OpenHandle> open);
}
