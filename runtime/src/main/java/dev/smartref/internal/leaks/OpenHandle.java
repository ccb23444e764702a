package dev.smartref.internal.leaks;

import java.lang.ref.PhantomReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The record of a handle that must be closed. It outlives the handle, to report it. While the
 * handle is open the record is in exactly one {@link HandleSet}, so that a leak is reported once.
 */
@SuppressWarnings("ReferenceEquality")
public final class OpenHandle extends PhantomReference<Trace> {
  /**
   * The field that a handle sits in.
   *
   * @param object the object whose field it is
   * @param field as in {@code Parent.child}
   */
  record HeldBy(TrackedObject object, String field) {}

  private static final Origin NOWHERE = new Origin(List.of(), null);

  final TrackedObject object;
  final Label label;
  final boolean strong;
  final long createdNanos = System.nanoTime();
  volatile @Nullable HeldBy heldBy;

  private final boolean logged;
  private volatile boolean mayOutliveScope;

  // The rest is guarded by this record's lock.

  /** Where this is, or was when it was closed. */
  private HandleSet set = LeakLog.HANDLES;

  private boolean open = true;
  private boolean ignored;

  /** Each is a {@code Throwable} until {@link #resolveStacks}, and then an {@link Origin}. */
  private Object creation = new Throwable();

  private Object lastMove = NOWHERE;

  /** Keeps the object's fields readable for the scope's report. */
  @SuppressWarnings("UnusedVariable")
  private @Nullable Object pinned;

  private OpenHandle(Trace trace, Label label, boolean strong, boolean logged) {
    super(trace, logged ? LeakLog.COLLECTED : null);
    object = trace.object;
    this.label = label;
    this.strong = strong;
    this.logged = logged;
  }

  static OpenHandle register(
      Trace trace, Label label, boolean strong, @Nullable Scope scope, boolean logged) {
    OpenHandle handle = new OpenHandle(trace, label, strong, logged);
    handle.mayOutliveScope = scope != null && ThreadScopes.mayOutlive(scope, trace.object);
    if (handle.addTo(scope)) {
      RawStacks.add(handle);
    }
    if (logged) {
      FlightRecording.connect();
    }
    return handle;
  }

  /** Whether it was made under {@link Scope#enterLeniently}, or has been marked since. */
  public boolean mayOutliveScope() {
    return mayOutliveScope;
  }

  public void allowToOutliveScope() {
    mayOutliveScope = true;
  }

  /** Whether the collector has found that nothing refers to the handle. */
  public boolean isCollected() {
    return refersTo(null);
  }

  /** Whether the log will hear of its collection. */
  boolean isLogged() {
    return logged;
  }

  /** The scope that answers for this, or did when it was closed. */
  synchronized @Nullable Scope scope() {
    return set.scope;
  }

  synchronized boolean isOpen() {
    return open;
  }

  synchronized boolean isIn(HandleSet expected) {
    return open && set == expected;
  }

  /** Whether it is ignored, or a constant. */
  synchronized boolean isLongLived() {
    return set == LongLived.HANDLES;
  }

  synchronized Origin creation() {
    resolveStacks();
    return (Origin) creation;
  }

  /** It has no frames if the handle was never moved. */
  synchronized Origin lastMove() {
    resolveStacks();
    return (Origin) lastMove;
  }

  void noteMove(Throwable stack) {
    heldBy = null;
    if (setLastMove(stack)) {
      // Outside this record's lock, because it takes that of another.
      RawStacks.add(this);
    }
  }

  /** Makes the stacks into text. That may show that the handle is not its scope's concern. */
  synchronized void resolveStacks() {
    if (lastMove instanceof Throwable raw) {
      lastMove = Origin.of(raw.getStackTrace());
    }
    if (!(creation instanceof Throwable raw)) {
      return;
    }
    StackTraceElement[] frames = raw.getStackTrace();
    Origin origin = Origin.of(frames);
    creation = origin;
    Scope scope = set.scope;
    if (scope != null && scope.takesForConstant(origin.initializer())) {
      makeLongLived();
    } else if (scope != null && scope.disregards(frames)) {
      forget();
    }
  }

  synchronized void ignore() {
    resolveStacks();
    ignored = true;
    makeLongLived();
  }

  /** Makes this the concern of that scope or the nearest open one around it, or else the log's. */
  synchronized void passTo(@Nullable Scope scope) {
    if (open && !ignored) {
      set.remove(this);
      addTo(scope);
    }
  }

  /** Stops tracking the handle, because it is closed or has been reported. */
  synchronized void forget() {
    if (creation instanceof Throwable) {
      creation = NOWHERE;
    }
    if (lastMove instanceof Throwable) {
      lastMove = NOWHERE;
    }
    open = false;
    pinned = null;
    set.remove(this);
    clear();
  }

  synchronized void forgetIfIn(HandleSet expected) {
    if (isIn(expected)) {
      forget();
    }
  }

  /** Returns whether the stack is still raw. */
  private synchronized boolean setLastMove(Throwable stack) {
    if (!open) {
      return false;
    }
    // Only a scope keeps it raw. The others may keep it for ever, and must pin no class loader.
    lastMove = set.scope == null ? Origin.of(stack.getStackTrace()) : stack;
    return set.scope != null;
  }

  /** Returns whether a scope took it. */
  private synchronized boolean addTo(@Nullable Scope innermost) {
    for (Scope scope = innermost; scope != null; scope = scope.parent()) {
      if (scope.handles.add(this)) {
        set = scope.handles;
        pinned = object.owner();
        return true;
      }
    }
    set = LeakLog.HANDLES;
    if (logged) {
      // The log may keep this for ever, so it must pin no class loader.
      pinned = null;
      resolveStacks();
      set.add(this);
    } else {
      forget();
    }
    return false;
  }

  private void makeLongLived() {
    if (open) {
      Scope.pinInOpenScopes(object.owner());
      pinned = null;
      mayOutliveScope = false;
      set.remove(this);
      set = LongLived.HANDLES;
      set.add(this);
    }
  }
}
