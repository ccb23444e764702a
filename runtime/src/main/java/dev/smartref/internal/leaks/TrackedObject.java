package dev.smartref.internal.leaks;

import dev.smartref.internal.WeakIdentityMap;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** What tracking knows about one object. It does not keep the object reachable. */
final class TrackedObject extends WeakReference<Object> {
  /** One reference for all objects of a class. */
  private static final WeakIdentityMap<WeakReference<FieldOwner>> FIELDS = new WeakIdentityMap<>();

  /** Null until {@link #traceOfUntrackedHandles}. Set once, before any handle has it. */
  volatile @Nullable Trace untrackedHandles;

  /** Weak, because it leads to the object's class, and a constant of that may hold the object. */
  private final @Nullable WeakReference<FieldOwner> fields;

  private volatile @Nullable Scope scope;
  private volatile boolean mayOutliveScope;
  private volatile boolean logged;
  private int handles;

  TrackedObject(Object owner, @Nullable FieldOwner home) {
    super(owner);
    fields = home == null ? null : FIELDS.computeIfAbsent(home, () -> new WeakReference<>(home));
  }

  /** For an object that gets its first owner while it is tracked. */
  void start(@Nullable Scope scope, boolean logged) {
    mayOutliveScope = scope != null && ThreadScopes.mayOutlive(scope, null);
    this.scope = scope;
    this.logged = logged;
  }

  /** For the handles that are not tracked themselves, but whose copies may be. */
  Trace traceOfUntrackedHandles() {
    Trace shared = untrackedHandles;
    if (shared != null) {
      return shared;
    }
    synchronized (this) {
      if (untrackedHandles == null) {
        untrackedHandles = new Trace(this);
      }
      return untrackedHandles;
    }
  }

  /** Null unless the object says which fields it owns. */
  @Nullable FieldOwner fields() {
    return fields == null ? null : fields.get();
  }

  void listHeld(FieldOwner.FieldVisitor visitor) {
    Object object = owner();
    FieldOwner home = fields();
    if (object != null && home != null) {
      home.listHeld(object, visitor);
    }
  }

  boolean mayOutliveScope() {
    return mayOutliveScope;
  }

  /** The scope that the object was made in. */
  @Nullable Scope scope() {
    return scope;
  }

  /** Whether the log picked the object itself, and not only a handle to it. */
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
}
