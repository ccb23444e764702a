package dev.smartref.internal.slots;

import dev.smartref.internal.counts.Placement;
import dev.smartref.internal.handles.HandleState;
import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.handles.Refs;
import dev.smartref.internal.leaks.Trace;
import org.jspecify.annotations.Nullable;

/**
 * The owner that a slot holds. Each store makes a new one, so a slot never sees the same one twice,
 * but for {@link #EMPTY}.
 *
 * @param target null if there is no value
 * @param placement null if there is no value
 * @param trace null unless tracked
 * @param leases null unless the slot is read-mostly
 */
record SlotValue(
    @Nullable Object target,
    @Nullable Placement placement,
    @Nullable Trace trace,
    @Nullable Leases leases) {
  static final SlotValue EMPTY = new SlotValue(null, null, null, null);
  static final SlotValue CLOSED = new SlotValue(null, null, null, null);

  /** The handle's owner, which the caller must take from it once this is in the slot. */
  static SlotValue of(HandleState ref, @Nullable Stripes stripes) {
    Object target = Refs.getOrNull(ref);
    Placement placement = Handles.placementOf(ref);
    if (target == null || placement == null) {
      return EMPTY;
    }
    return new SlotValue(
        target,
        placement,
        Handles.traceOf(ref),
        stripes == null ? null : new Leases(stripes, placement.shared(), target));
  }

  /** Adds an owner and returns where it is counted, or null if the value is empty or dead. */
  @Nullable Placement tryRetain() {
    if (leases != null) {
      return leases.tryRetain();
    }
    return target != null && placement != null && Refs.tryRetain(placement, target)
        ? placement
        : null;
  }

  boolean matches(HandleState ref) {
    Object owner = target == null || placement == null ? null : placement.owner(target);
    return target == Refs.getOrNull(ref) && owner == Handles.owner(ref);
  }

  /** Gives the owner to an empty handle, after this has left its slot. */
  void retireInto(HandleState ref) {
    if (leases != null) {
      leases.retire();
    }
    Handles.set(ref, target, placement, trace);
  }
}
