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
  private static final AtomicReferenceFieldUpdater<Trace, Ending> ENDING =
      AtomicReferenceFieldUpdater.newUpdater(Trace.class, Ending.class, "ending");

  final TrackedObject object;

  /** False if many handles share this trace, which then records nothing. */
  private final boolean exclusive;

  private @Nullable OpenHandle open;
  private volatile @Nullable Ending ending;

  private Trace(TrackedObject object, boolean exclusive) {
    this.object = object;
    this.exclusive = exclusive;
  }

  static Trace ofUntracedHandles(TrackedObject object) {
    return new Trace(object, false);
  }

  /** For a weak handle that nothing waits for. */
  static Trace ofHarmlessHandle(TrackedObject object) {
    return new Trace(object, true);
  }

  static Trace ofOpenHandle(
      TrackedObject object, Class<?> kind, Object target, @Nullable Scope scope, boolean logged) {
    Trace trace = new Trace(object, true);
    trace.open = OpenHandle.register(trace, kind, target, scope, logged);
    return trace;
  }

  /** Returns false, and reports it, if a racing close or move came first. */
  public boolean close() {
    return !exclusive || Slowly.close(this);
  }

  /** Returns the trace for the handle that was moved from. */
  public Trace moved() {
    if (!exclusive) {
      return this;
    }
    heldBy(null);
    noteFields();
    Trace remains = new Trace(object, true);
    remains.ending = new Ending("moved from");
    return remains;
  }

  /** Where the handle was closed or moved from, if it was. */
  public @Nullable Ending ending() {
    Ending seen = ending;
    return seen == null ? null : seen.forUser();
  }

  void heldBy(OpenHandle.@Nullable Holder holder) {
    if (open != null) {
      open.holder = holder;
    }
  }

  private boolean closeOnce() {
    Ending here = new Ending("closed");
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

  private void reportRace(Ending second) {
    String report =
        "Two threads changed one "
            + (open == null ? "handle" : open.description)
            + " at once. It was released only once. Give each thread its own copy, or use a RefSlot.\n"
            + requireNonNull(ending).describe("One thread")
            + second.describe("The other");
    LeakLog.warn(report);
    if (open != null && open.scope != null) {
      open.scope.reportMisuse(report);
    }
  }

  @SuppressWarnings("serial")
  private static final class Slowly extends OutOfLine {
    static boolean close(Trace trace) {
      return trace.closeOnce();
    }
  }
}
