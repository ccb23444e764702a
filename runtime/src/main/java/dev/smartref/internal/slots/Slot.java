package dev.smartref.internal.slots;

import dev.smartref.RefSlot;
import dev.smartref.internal.handles.Keeper;
import dev.smartref.internal.leaks.Trace;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a {@link RefSlot} holds. {@link Slots} works on it. */
public abstract class Slot extends Keeper {
  static final AtomicReferenceFieldUpdater<Slot, SlotValue> CURRENT =
      AtomicReferenceFieldUpdater.newUpdater(Slot.class, SlotValue.class, "current");

  volatile SlotValue current = SlotValue.EMPTY;

  /** Null unless the slot is read-mostly. */
  final @Nullable Stripes stripes;

  protected Slot(boolean readMostly) {
    stripes = readMostly ? new Stripes() : null;
  }

  @Override
  protected final void listTraces(Consumer<Trace> sink) {
    Trace trace = current.trace;
    if (trace != null) {
      sink.accept(trace);
    }
  }
}
