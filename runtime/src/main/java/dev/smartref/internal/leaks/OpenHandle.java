package dev.smartref.internal.leaks;

import java.lang.ref.PhantomReference;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The record of a handle that must be closed. It outlives the handle, to report it. While the
 * handle is open the record is in exactly one {@link Ledger}, so that a leak is reported once.
 */
final class OpenHandle extends PhantomReference<Trace> {
  /**
   * The field that a handle sits in.
   *
   * @param object the object whose field it is
   * @param field as in {@code Parent.child}
   */
  record Holder(TrackedObject object, String field) {}

  private static final Interner<String> DESCRIPTIONS = new Interner<>(UnaryOperator.identity());
  private static final Origin NOWHERE = new Origin(List.of(), null);

  final TrackedObject object;
  final String description;
  final boolean strong;
  volatile @Nullable Holder holder;

  /** Its maker may keep it beyond the scope, so it has leaked only once nothing refers to it. */
  volatile boolean guest;

  volatile boolean ignored;

  // Guarded by the ledger's lock.
  @Nullable OpenHandle previous;
  @Nullable OpenHandle next;

  private final boolean logged;

  // These three are guarded by this record's lock.

  /** Where this is, or was when it was closed. */
  private Ledger ledger = LeakLog.WATCHED;

  /** A {@code Throwable} until it is settled, and then an {@link Origin}. */
  private Object stack = new Throwable();

  /** Keeps the object's fields readable for the scope's report. */
  @SuppressWarnings("UnusedVariable")
  private @Nullable Object pinned;

  private OpenHandle(Trace trace, String description, boolean strong, boolean logged) {
    super(trace, logged ? LeakLog.COLLECTED : null);
    object = trace.object;
    this.description = DESCRIPTIONS.intern(description);
    this.strong = strong;
    this.logged = logged;
  }

  static OpenHandle register(
      Trace trace, String description, boolean strong, @Nullable Scope scope, boolean logged) {
    OpenHandle handle = new OpenHandle(trace, description, strong, logged);
    handle.guest = scope != null && ThreadScopes.isGuestIn(scope, trace.object);
    if (handle.file(scope)) {
      RawStacks.add(handle);
    }
    return handle;
  }

  /** The scope that answers for this, or did when it was closed. */
  synchronized @Nullable Scope scope() {
    return ledger.scope;
  }

  @SuppressWarnings("ReferenceEquality")
  synchronized boolean isIn(Ledger expected) {
    return ledger == expected && ledger.has(this);
  }

  synchronized Origin origin() {
    settle();
    return (Origin) stack;
  }

  /** Makes the stack into text. That may show that the handle is not its scope's concern. */
  synchronized void settle() {
    if (!(stack instanceof Throwable raw)) {
      return;
    }
    StackTraceElement[] frames = raw.getStackTrace();
    Origin origin = Origin.of(frames);
    stack = origin;
    Scope scope = ledger.scope;
    if (scope != null && scope.takesForConstant(origin.initializer())) {
      keep();
    } else if (scope != null && scope.disregards(frames)) {
      forget();
    }
  }

  synchronized void ignore() {
    settle();
    ignored = true;
    if (ledger.scope != null) {
      keep();
    }
  }

  /** Makes this the concern of that scope or the nearest open one around it, or else the log's. */
  synchronized void passTo(@Nullable Scope scope) {
    if (!ignored && ledger.remove(this)) {
      file(scope);
    }
  }

  /** Stops tracking the handle, because it is closed or has been reported. */
  synchronized void forget() {
    if (stack instanceof Throwable) {
      stack = NOWHERE;
    }
    pinned = null;
    ledger.remove(this);
    clear();
  }

  /** The same, unless it has moved on to another ledger. */
  synchronized void forgetIn(Ledger expected) {
    if (isIn(expected)) {
      forget();
    }
  }

  /** Returns whether a scope took it. */
  private synchronized boolean file(@Nullable Scope innermost) {
    for (Scope scope = innermost; scope != null; scope = scope.parent()) {
      if (scope.ledger.add(this)) {
        ledger = scope.ledger;
        pinned = object.owner();
        return true;
      }
    }
    ledger = LeakLog.WATCHED;
    if (logged) {
      // The log may keep this for ever, so it must pin no class loader.
      pinned = null;
      settle();
      ledger.add(this);
    } else {
      forget();
    }
    return false;
  }

  private void keep() {
    if (ledger.remove(this)) {
      pinned = null;
      guest = false;
      ledger = Kept.HANDLES;
      ledger.add(this);
    }
  }
}
