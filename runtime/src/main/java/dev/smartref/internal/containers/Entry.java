package dev.smartref.internal.containers;

import static java.util.Objects.requireNonNull;

import dev.smartref.SharedRef;
import dev.smartref.internal.OutOfLine;
import dev.smartref.internal.counts.ControlBlock;
import dev.smartref.internal.counts.Counts;
import dev.smartref.internal.counts.Placement;
import dev.smartref.internal.counts.Subcounts;
import dev.smartref.internal.handles.HandleState;
import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.handles.Refs;
import dev.smartref.internal.leaks.Trace;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The owner that a map holds for one key. Unlike a user's handle, two threads may close it at once:
 * the one that closes the map does, and so does one that has just replaced or removed the entry.
 *
 * <p>Once it has been loaded often, the map and its readers count on the entry's own word, and the
 * last of them closes the owner. That spares a reader the way to the value's word, which for an
 * intrusive value is two virtual calls.
 */
final class Entry extends ControlBlock<Object> implements AutoCloseable {
  /** By then the saving would have paid for the place in {@link Subcounts}. */
  private static final int LOADS_BEFORE_COUNTING = 64;

  private static final AtomicIntegerFieldUpdater<Entry> CLOSED =
      AtomicIntegerFieldUpdater.newUpdater(Entry.class, "closed");

  final Object target;
  final @Nullable Trace trace;
  private final Placement stored;

  @SuppressWarnings("UnusedVariable") // The updater reads it.
  private volatile int closed;

  /** Plain: a lost update only puts off the counting. */
  private int loads;

  /** Takes a handle that is not empty, and unconfines it. */
  Entry(HandleState given) {
    super(null);
    Handles.unconfine(given);
    target = Refs.get(given);
    stored = requireNonNull(Handles.placementOf(given));
    trace = Handles.traceOf(given);
    setObject(target);
    Handles.markMoved(given);
  }

  /** Adds an owner and returns where it is counted, or null if the value is dead. */
  @Nullable Placement addReader() {
    return tryRetain(target) ? this : addReaderToValue();
  }

  /** The owner as leak tracking reads it. It must not be closed. */
  SharedRef<?> asHandle() {
    return handle(stored, trace);
  }

  @Override
  public void close() {
    if (CLOSED.compareAndSet(this, 0, 1)) {
      // Atomic against startCounting: the word either has the map's count, or never will.
      handle(Counts.abandon(field(), this) ? stored : this, trace).close();
    }
  }

  @Override
  public Placement shared() {
    return stored.shared().anchor(target);
  }

  /** No destruction of its own, which would add a level to the value's and could put it off. */
  @Override
  public void destroy() {
    Slowly.release(this);
  }

  /** The step between that {@link OutOfLine} asks for. */
  private @Nullable Placement addReaderToValue() {
    return Slowly.addReader(this);
  }

  private void startCounting() {
    Object owner = stored.owner(target);
    if (Subcounts.add(owner, this) && !Counts.adopt(field(), this, false)) {
      Subcounts.remove(owner);
    }
  }

  private SharedRef<?> handle(Placement counted, @Nullable Trace traced) {
    SharedRef<?> handle = SharedRef.empty();
    Handles.set(handle, target, counted, traced);
    return handle;
  }

  @SuppressWarnings("serial")
  private static final class Slowly extends OutOfLine {
    static void release(Entry entry) {
      Subcounts.remove(entry.stored.owner(entry.target));
      entry.stored.release(entry.target);
    }

    static @Nullable Placement addReader(Entry entry) {
      if (entry.loads < LOADS_BEFORE_COUNTING && ++entry.loads == LOADS_BEFORE_COUNTING) {
        entry.startCounting();
      }
      return Refs.tryRetain(entry.stored, entry.target) ? entry.stored : null;
    }
  }
}
