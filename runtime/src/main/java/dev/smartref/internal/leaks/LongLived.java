package dev.smartref.internal.leaks;

import dev.smartref.internal.WeakIdentityMap;
import dev.smartref.internal.counts.Placement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is meant to stay open: the constants that class initializers make, and what is ignored.
 * Nothing here keeps an object reachable. Open scopes do, so that their verdict does not depend on
 * the collector.
 */
public final class LongLived {
  /** Those that have a record, which follows its handle's moves. */
  static final HandleSet HANDLES = new HandleSet(null);

  private static final String IGNORED = "";

  /**
   * These need not be tracked, or even handles, and what they hold may change. The value is {@link
   * #IGNORED}, or for a constant slot the name of the class that made it.
   */
  private static final WeakIdentityMap<String> RESOURCES = new WeakIdentityMap<>();

  /** The objects of ignored handles that have no record to follow a move. */
  private static final WeakIdentityMap<TrackedObject> OBJECTS = new WeakIdentityMap<>();

  private LongLived() {}

  /** If a class initializer is making this slot, whatever it will hold is long-lived. */
  public static void noteIfConstant(Object slot) {
    Scope scope = ThreadScopes.responsibleFor(null);
    if (scope != null) {
      String initializer = Stacks.initializerIn(new Throwable().getStackTrace());
      if (initializer != null && scope.takesForConstant(initializer)) {
        add(slot, initializer);
      }
    }
  }

  /** Covers whatever the resource holds, now or later. */
  public static void ignore(Object resource) {
    add(resource, IGNORED);
  }

  /** Covers a tracked handle or container itself, wherever it is moved. */
  public static void ignoreRecordOf(Trace trace) {
    OpenHandle record = trace.record();
    if (record != null) {
      record.ignore();
    }
  }

  /** Covers the fields of an ignored owner's object, unless the owner's record does. */
  public static void ignoreObject(Object owner, Placement placement, @Nullable Trace trace) {
    if (trace == null || trace.record() == null) {
      OBJECTS.put(owner, new TrackedObject(owner, FieldOwner.of(placement)));
      Scope.pinInOpenScopes(owner);
    }
  }

  /** For a container that takes the place of another. */
  public static void noteMove(Object source, Object destination) {
    if (RESOURCES.get(source) != null) {
      ignore(destination);
    }
  }

  /** All that is long-lived, and all that it keeps open. */
  public static Holdings holdings(HandleReader reader) {
    Holdings holdings = new Holdings(reader);
    RESOURCES.keys().forEach(holdings::addAllReachableFrom);
    HANDLES.forEach(holdings::addWithAllReachable);
    for (Object owner : OBJECTS.keys()) {
      TrackedObject object = OBJECTS.get(owner);
      if (object != null) {
        holdings.addAllReachableFromFieldsOf(object);
      }
    }
    return holdings;
  }

  /** Makes a scope answer for what the class's initializer made after all. */
  public static void passConstantsOf(Class<?> type, Scope scope) {
    RawStacks.resolveAll();
    for (Object slot : RESOURCES.keys()) {
      if (type.getName().equals(RESOURCES.get(slot))) {
        RESOURCES.remove(slot);
      }
    }
    HANDLES
        .select(handle -> type.getName().equals(handle.creation().initializer()))
        .forEach(handle -> handle.passTo(scope));
  }

  /** What {@link #holdings} starts from. */
  static List<Object> roots() {
    List<Object> roots = new ArrayList<>(RESOURCES.keys());
    roots.addAll(OBJECTS.keys());
    for (OpenHandle handle : HANDLES) {
      Object owner = handle.object.owner();
      if (owner != null) {
        roots.add(owner);
      }
    }
    return roots;
  }

  /** The records whose objects have been collected, such as with their class. */
  static List<OpenHandle> collected() {
    return HANDLES.select(handle -> handle.object.owner() == null);
  }

  private static void add(Object resource, String initializer) {
    RESOURCES.put(resource, initializer);
    Scope.pinInOpenScopes(resource);
  }
}
