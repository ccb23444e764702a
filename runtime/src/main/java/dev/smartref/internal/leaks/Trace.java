package dev.smartref.internal.leaks;

import static java.util.Objects.requireNonNull;

import dev.smartref.internal.OutOfLine;
import java.lang.ref.Reference;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * A tracked handle's link to the tracker. It follows the handle's moves and nothing else refers to
 * it, so it is collected when the handle is.
 */
public final class Trace {
  private static final AtomicReferenceFieldUpdater<Trace, Emptying> ENDING =
      AtomicReferenceFieldUpdater.newUpdater(Trace.class, Emptying.class, "ending");

  final TrackedObject object;

  private @Nullable OpenHandle open;
  private volatile @Nullable Emptying ending;

  /** One without a record: that of a weak handle that nothing waits for, or a shared one. */
  Trace(TrackedObject object) {
    this.object = object;
  }

  static Trace ofOpenHandle(
      TrackedObject object,
      String description,
      boolean strong,
      @Nullable Scope scope,
      boolean logged) {
    Trace trace = new Trace(object);
    trace.open = OpenHandle.register(trace, description, strong, scope, logged);
    return trace;
  }

  /** Returns false, and reports it, if a racing close or move came first. */
  public boolean close() {
    return isShared() || Slowly.close(this);
  }

  /** Returns the trace for the handle that was moved from. */
  public Trace moved() {
    return isShared() ? this : Slowly.moved(this);
  }

  /** Where the handle was closed or moved from, if it was. */
  public @Nullable Ending ending() {
    Emptying seen = ending;
    return seen == null ? null : seen.forUser();
  }

  @Nullable OpenHandle open() {
    return open;
  }

  /** False for a handle that is known to be weak or empty. */
  boolean mayOwn() {
    return open == null ? isShared() : open.strong && ending == null;
  }

  /** Whether many handles share this trace, which then records nothing. */
  @SuppressWarnings("ReferenceEquality")
  private boolean isShared() {
    return object.untracedHandles == this;
  }

  /** For an empty copy or lock. An owner gives one only while another thread is closing it. */
  @Nullable Trace ofEmptyCopy() {
    return !isShared() && mayOwn() ? this : ofEmptyResult("locked from an expired weak handle");
  }

  /** For the empty result of an operation on this handle. If this is empty too, that is why. */
  @Nullable Trace ofEmptyResult(String verb) {
    if (isShared()) {
      return null;
    }
    return ending == null ? ofEmptyHandle(verb) : this;
  }

  private Trace ofEmptyHandle(String verb) {
    Trace remains = new Trace(object);
    remains.ending = new Emptying(verb);
    return remains;
  }

  /** Notes that this handle has gone into the container whose trace is given. */
  public void heldIn(Trace container, String place) {
    heldBy(new OpenHandle.Holder(container.object, place));
  }

  void heldBy(OpenHandle.@Nullable Holder holder) {
    if (open != null) {
      open.holder = holder;
    }
  }

  private boolean closeOnce() {
    Emptying here = new Emptying("closed");
    // Atomic, so that of two racing closes only one releases.
    if (!ENDING.compareAndSet(this, null, here)) {
      reportRace(here);
      return false;
    }
    try {
      if (open != null) {
        open.forget();
      }
    } finally {
      // Without this the JIT could drop the handle early, and the collector call it a leak.
      Reference.reachabilityFence(this);
    }
    noteFields();
    return true;
  }

  private void noteFields() {
    if (object.isLogged()) {
      object.noteWhatItHolds();
    }
  }

  private void reportRace(Emptying second) {
    String report =
        "Two threads changed one "
            + (open == null ? "handle" : open.description)
            + " at once. It was released only once. Give each thread its own copy, or use a RefSlot.\n"
            + requireNonNull(ending).describe("One thread")
            + second.describe("The other");
    LeakLog.warn(report);
    Scope scope = open == null ? null : open.scope();
    if (scope != null) {
      scope.reportMisuse(report);
    }
  }

  @SuppressWarnings("serial")
  private static final class Slowly extends OutOfLine {
    static boolean close(Trace trace) {
      return trace.closeOnce();
    }

    static Trace moved(Trace trace) {
      trace.heldBy(null);
      trace.noteFields();
      return trace.ofEmptyHandle("moved from");
    }
  }
}
