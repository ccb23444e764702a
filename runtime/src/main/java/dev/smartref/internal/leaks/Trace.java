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
  private static final AtomicReferenceFieldUpdater<Trace, EmptiedAt> ENDING =
      AtomicReferenceFieldUpdater.newUpdater(Trace.class, EmptiedAt.class, "ending");

  final TrackedObject object;

  private @Nullable OpenHandle record;
  private volatile @Nullable EmptiedAt ending;

  /** One without a record: that of a weak handle that nothing waits for, or a shared one. */
  Trace(TrackedObject object) {
    this.object = object;
  }

  static Trace ofOpenHandle(
      TrackedObject object, Label label, boolean strong, @Nullable Scope scope, boolean logged) {
    Trace trace = new Trace(object);
    trace.record = OpenHandle.register(trace, label, strong, scope, logged);
    return trace;
  }

  /** Returns false, and reports it, if a racing close or move came first. */
  public boolean close() {
    return isShared() || TraceOutOfLine.close(this);
  }

  /** Returns the trace for the handle that was moved from. */
  public Trace moved() {
    return isShared() ? this : TraceOutOfLine.moved(this);
  }

  /** Where the handle was closed or moved from, if it was. */
  public @Nullable Ending ending() {
    EmptiedAt seen = ending;
    return seen == null ? null : seen.forUser();
  }

  @Nullable OpenHandle record() {
    return record;
  }

  /** False for a handle that is known to be weak or empty. */
  boolean mayOwn() {
    return record == null ? isShared() : record.strong && ending == null;
  }

  /** Whether many handles share this trace, which then records nothing. */
  @SuppressWarnings("ReferenceEquality")
  private boolean isShared() {
    return object.untrackedHandles == this;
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
    return ending == null ? ofEmptyHandle(verb, new Throwable()) : this;
  }

  private Trace ofEmptyHandle(String verb, Throwable stack) {
    Trace remains = new Trace(object);
    remains.ending = new EmptiedAt(verb, stack);
    return remains;
  }

  /** Notes that this handle has gone into the container whose trace is given. */
  public void heldIn(Trace container, String place) {
    heldBy(new OpenHandle.HeldBy(container.object, place));
  }

  void heldBy(OpenHandle.HeldBy field) {
    if (record != null) {
      record.heldBy = field;
    }
  }

  private boolean closeOnce() {
    EmptiedAt here = new EmptiedAt("closed", new Throwable());
    // Atomic, so that of two racing closes only one releases.
    if (!ENDING.compareAndSet(this, null, here)) {
      reportRace(here);
      return false;
    }
    try {
      if (record != null) {
        record.forget();
      }
    } finally {
      // Without this the JIT could drop the handle early, and the collector call it a leak.
      Reference.reachabilityFence(this);
    }
    HeldHandles.markForLog(object);
    return true;
  }

  private Trace noteMove() {
    Throwable stack = new Throwable();
    if (record != null) {
      record.noteMove(stack);
    }
    HeldHandles.markForLog(object);
    return ofEmptyHandle("moved from", stack);
  }

  private void reportRace(EmptiedAt second) {
    String report =
        "Two threads changed one "
            + (record == null ? "handle" : record.label)
            + " at once. It was released only once. Give each thread its own copy, or use a RefSlot.\n"
            + requireNonNull(ending).describe("One thread")
            + second.describe("The other");
    LeakLog.warn(report);
    Scope scope = record == null ? null : record.scope();
    if (scope != null) {
      scope.reportMisuse(report);
    }
  }

  /** Inlined, these would make a close too big for the JIT to keep its handle off the heap. */
  @SuppressWarnings("serial")
  private static final class TraceOutOfLine extends OutOfLine {
    static boolean close(Trace trace) {
      return trace.closeOnce();
    }

    static Trace moved(Trace trace) {
      return trace.noteMove();
    }
  }
}
