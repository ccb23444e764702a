package dev.smartref.internal.handles;

import dev.smartref.RefSlot;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/** What a {@link RefSlot} holds. {@link Slots} works on it. */
public abstract class Slot {
  static final AtomicReferenceFieldUpdater<Slot, SlotValue> CURRENT =
      AtomicReferenceFieldUpdater.newUpdater(Slot.class, SlotValue.class, "current");

  volatile SlotValue current = SlotValue.EMPTY;

  /** Null unless the slot is read-mostly. */
  final @Nullable Stripes stripes;

  protected Slot(boolean readMostly) {
    stripes = readMostly ? new Stripes() : null;
  }
}
