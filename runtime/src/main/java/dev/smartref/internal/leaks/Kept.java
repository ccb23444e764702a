package dev.smartref.internal.leaks;

import dev.smartref.internal.WeakIdentityMap;
import org.jspecify.annotations.Nullable;

/** What is meant to stay open: the constants that class initializers make, and what is ignored. */
public final class Kept {
  /** Those that a scope saw being made. A record follows its handle's moves. */
  static final Ledger HANDLES = new Ledger(null);

  /** These need not be tracked, or even handles, and what they hold may change. */
  private static final WeakIdentityMap<Boolean> IGNORED = new WeakIdentityMap<>();

  /** The slots that class initializers made, each with its class's name. They have no record. */
  private static final WeakIdentityMap<String> SLOTS = new WeakIdentityMap<>();

  private Kept() {}

  /** If a class initializer is making this slot, it keeps whatever it will hold. */
  public static void noteIfConstant(Object slot) {
    Scope scope = ThreadScopes.responsibleFor(null);
    if (scope != null) {
      String initializer = Stacks.initializerIn(new Throwable().getStackTrace());
      if (initializer != null && scope.takesForConstant(initializer)) {
        SLOTS.put(slot, initializer);
      }
    }
  }

  /** The trace is the resource's own, if it is a tracked handle. */
  public static void ignore(Object resource, @Nullable Trace trace) {
    IGNORED.put(resource, true);
    OpenHandle open = trace == null ? null : trace.open();
    if (open != null) {
      open.ignore();
    }
  }

  static void addTo(Holdings holdings) {
    IGNORED.keys().forEach(holdings::add);
    SLOTS.keys().forEach(holdings::add);
    for (OpenHandle handle : HANDLES.all()) {
      holdings.add(handle);
    }
  }

  /** Drops the records of objects that have been collected, such as with their class. */
  static void sweep() {
    HANDLES.select(handle -> handle.object.owner() == null).forEach(OpenHandle::forget);
  }

  /** Makes a scope answer for what the class's initializer made after all. */
  static void passConstantsOf(Class<?> type, Scope scope) {
    for (Object slot : SLOTS.keys()) {
      if (type.getName().equals(SLOTS.get(slot))) {
        SLOTS.remove(slot);
      }
    }
    for (OpenHandle handle : HANDLES.all()) {
      if (type.getName().equals(handle.origin().initializer())) {
        handle.passTo(scope);
      }
    }
  }
}
