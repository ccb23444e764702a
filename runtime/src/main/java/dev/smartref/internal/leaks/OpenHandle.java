package dev.smartref.internal.leaks;

import dev.smartref.Weak;
import dev.smartref.internal.TypeNames;
import dev.smartref.internal.counts.Placement;
import java.lang.ref.PhantomReference;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The record of a handle that must be closed. It outlives the handle, to report it. */
final class OpenHandle extends PhantomReference<Trace> {
  /**
   * The field that a handle sits in.
   *
   * @param object the object whose field it is
   * @param field as in {@code Parent.child}
   */
  record Holder(TrackedObject object, String field) {}

  final TrackedObject object;
  final String description;
  final boolean strong;
  final Supplier<List<StackTraceElement>> created;
  final @Nullable Scope scope;
  volatile @Nullable Holder holder;

  /** Keeps the object's fields readable for the scope's report. */
  @SuppressWarnings("UnusedVariable")
  private @Nullable Object pinned;

  private OpenHandle(
      Trace trace, Class<?> kind, Object target, @Nullable Scope scope, boolean logged) {
    super(trace, logged ? LeakLog.COLLECTED : null);
    this.scope = scope;
    created = scope == null ? Stacks.captureAsText() : Stacks.capture();
    object = trace.object;
    description = kind.getSimpleName() + " to " + TypeNames.of(Placement.subjectOf(target));
    strong = !Weak.class.isAssignableFrom(kind);
    pinned = scope == null ? null : object.owner();
  }

  static OpenHandle register(
      Trace trace, Class<?> kind, Object target, @Nullable Scope scope, boolean logged) {
    OpenHandle handle = new OpenHandle(trace, kind, target, scope, logged);
    // A scope answers for its handles alone, so that a leak is reported once.
    if (scope == null || !scope.add(handle)) {
      handle.pinned = null;
      if (logged) {
        LeakLog.WATCHED.add(handle);
      }
    }
    return handle;
  }

  /** Stops tracking the handle, because it is closed or has been reported. */
  void forget() {
    if (scope != null) {
      scope.remove(this);
    }
    LeakLog.WATCHED.remove(this);
    pinned = null;
    clear();
  }
}
