package dev.smartref.internal.slots;

import dev.smartref.internal.counts.Placement;
import dev.smartref.internal.handles.HandleState;
import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.handles.Refs;
import dev.smartref.internal.handles.StoredOwner;
import org.jspecify.annotations.Nullable;

/**
 * The owner that a slot holds. Each store makes a new one, so a slot never sees the same one twice,
 * but for {@link #EMPTY}.
 */
final class SlotValue extends StoredOwner {
  static final SlotValue EMPTY = new SlotValue();
  static final SlotValue CLOSED = new SlotValue();

  /** Null unless the slot is read-mostly. */
  private final @Nullable Leases leases;

  private SlotValue() {
    leases = null;
  }

  private SlotValue(HandleState ref, @Nullable Stripes stripes) {
    super(ref);
    leases =
        stripes == null || target == null || placement == null
            ? null
            : new Leases(stripes, placement.direct(target), target);
  }

  /** For a reader that has been counted in the given place. */
  SlotValue(SlotValue read, Placement counted) {
    super(read, counted);
    leases = null;
  }

  /** The handle's owner, which the caller must take from it once this is in the slot. */
  static SlotValue of(HandleState ref, @Nullable Stripes stripes) {
    return Refs.getOrNull(ref) == null ? EMPTY : new SlotValue(ref, stripes);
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
    giveTo(ref);
  }
}
