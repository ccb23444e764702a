package dev.smartref.kinds;

import dev.smartref.Ref;
import dev.smartref.RefSlot;

/** The kinds of slot that the contract holds for. */
public enum SlotKind {
  ATOMIC,
  READ_MOSTLY;

  public <T> RefSlot<T> empty() {
    return this == ATOMIC ? RefSlot.atomic() : RefSlot.readMostly();
  }

  public <T> RefSlot<T> of(Ref<? extends T> initial) {
    return this == ATOMIC ? RefSlot.atomic(initial) : RefSlot.readMostly(initial);
  }
}
