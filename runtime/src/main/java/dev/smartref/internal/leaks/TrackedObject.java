package dev.smartref.internal.leaks;

import dev.smartref.internal.WeakIdentityMap;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What tracking knows about one object. It does not keep the object reachable. */
final class TrackedObject extends WeakReference<Object> {
  /** Containers that a thread can read without locks or side effects while another changes them. */
  private static final Set<Class<?>> PLAIN_CONTAINERS =
      Set.of(
          ArrayList.class,
          ArrayDeque.class,
          HashMap.class,
          HashSet.class,
          LinkedHashMap.class,
          LinkedHashSet.class,
          ConcurrentHashMap.class,
          CopyOnWriteArrayList.class,
          List.of().getClass(),
          List.of(0).getClass());

  private static final int SMALL_CONTAINER = 64;

  /** One reference for all objects of a class. */
  private static final WeakIdentityMap<WeakReference<FieldOwner>> FIELDS = new WeakIdentityMap<>();

  /** Null until {@link #traceOfUntracedHandles}. Set once, before any handle has it. */
  volatile @Nullable Trace untracedHandles;

  /** Weak, because it leads to the object's class, and a constant of that may hold the object. */
  private final @Nullable WeakReference<FieldOwner> fields;

  private volatile @Nullable Scope scope;
  private volatile boolean ofGuest;
  private volatile boolean logged;
  private int handles;

  TrackedObject(Object owner, @Nullable FieldOwner home) {
    super(owner);
    fields = home == null ? null : FIELDS.computeIfAbsent(home, () -> new WeakReference<>(home));
  }

  void start(@Nullable Scope scope, boolean logged) {
    ofGuest = scope != null && ThreadScopes.isGuestIn(scope, null);
    this.scope = scope;
    this.logged = logged;
  }

  /** For the handles that are not tracked themselves, but whose copies may be. */
  Trace traceOfUntracedHandles() {
    Trace shared = untracedHandles;
    if (shared != null) {
      return shared;
    }
    synchronized (this) {
      if (untracedHandles == null) {
        untracedHandles = new Trace(this);
      }
      return untracedHandles;
    }
  }

  /** Null unless the object says which fields it owns. */
  @Nullable FieldOwner fields() {
    return fields == null ? null : fields.get();
  }

  boolean isOfGuest() {
    return ofGuest;
  }

  /** The scope that the object was made in. */
  @Nullable Scope scope() {
    return scope;
  }

  boolean isLogged() {
    return logged;
  }

  @Nullable Object owner() {
    return get();
  }

  /** Counts a handle and returns true, until the limit. A lost update only tracks one more. */
  boolean countHandleUpTo(int limit) {
    if (handles >= limit) {
      return false;
    }
    handles++;
    return true;
  }

  /** Tells each tracked handle in the object's fields that it is there. */
  void findWhatItHolds() {
    markHeldHandles(container -> true);
  }

  /**
   * The same while the program runs on, for a report that comes after the object is collected and
   * its fields are gone. It passes over containers that are costly or unsafe to read.
   */
  void noteWhatItHolds() {
    markHeldHandles(TrackedObject::isSmallAndPlain);
  }

  private void markHeldHandles(Predicate<Object> enters) {
    Object object = owner();
    FieldOwner home = fields();
    if (object != null && home != null) {
      home.listHeld(object, new Marker(this, enters));
    }
  }

  private static boolean isSmallAndPlain(Object container) {
    if (!PLAIN_CONTAINERS.contains(container.getClass())) {
      return container instanceof Optional
          || container instanceof Record
          || (container instanceof Object[] array && array.length <= SMALL_CONTAINER);
    }
    int size = container instanceof Map<?, ?> map ? map.size() : ((Collection<?>) container).size();
    return size <= SMALL_CONTAINER;
  }

  private record Marker(TrackedObject object, Predicate<Object> containers)
      implements FieldOwner.Sink {
    @Override
    public void held(String field, Trace handle) {
      handle.heldBy(new OpenHandle.Holder(object, field));
    }

    @Override
    public boolean enters(Object container) {
      return containers.test(container);
    }
  }
}
