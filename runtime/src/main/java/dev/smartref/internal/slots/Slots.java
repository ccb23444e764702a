package dev.smartref.internal.slots;

import dev.smartref.internal.OutOfLine;
import dev.smartref.internal.TypeNames;
import dev.smartref.internal.counts.Counts;
import dev.smartref.internal.counts.Placement;
import dev.smartref.internal.handles.HandleState;
import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.handles.Refs;

/**
 * What slots do. Lock-free.
 *
 * <p>A reader needs no protection between reading the value and counting itself: the garbage
 * collector keeps the count word's memory, and a count of zero refuses it.
 */
@SuppressWarnings("ReferenceEquality") // Values are compared by identity, as the updater does.
public final class Slots {
  private Slots() {}

  public static void load(Slot slot, HandleState ref) {
    // Acquire: pairs with the compare-and-set that stored the value.
    SlotValue value = slot.current;
    Placement counted = value.tryRetain();
    if (counted == null) {
      // With a loop here, this would be too big to inline.
      value = Slowly.loadAgain(slot, value);
      counted = value.placement;
    }
    Object target = value.target;
    if (target != null && counted != null) {
      Handles.fillFrom(value.trace, ref, target, counted);
    }
  }

  /** Takes the given handle, and fills the empty one with the old value. */
  public static void exchange(Slot slot, HandleState given, HandleState old) {
    Handles.unconfine(given);
    SlotValue value = SlotValue.of(given, slot.stripes);
    Handles.markMoved(given);
    SlotValue replaced = replace(slot, value);
    if (replaced == SlotValue.CLOSED) {
      value.retireInto(old);
      IllegalStateException refusal =
          new IllegalStateException(
              "This RefSlot is closed, so the handle given to it was closed too. Stop its writers"
                  + " before you close a slot.");
      Refs.closeAfter(refusal, () -> Refs.close(old));
      throw refusal;
    }
    replaced.retireInto(old);
  }

  /** On success takes the desired handle, and fills the empty one with the old value. */
  public static boolean compareAndSet(
      Slot slot, HandleState expected, HandleState desired, HandleState old) {
    while (true) {
      SlotValue seen = slot.current;
      if (seen == SlotValue.CLOSED || !seen.matches(expected)) {
        return false;
      }
      Handles.unconfine(desired);
      // Release: publishes the value and the object. Pairs with the read in load.
      if (Slot.CURRENT.compareAndSet(slot, seen, SlotValue.of(desired, slot.stripes))) {
        Handles.markMoved(desired);
        seen.retireInto(old);
        return true;
      }
    }
  }

  /** Closes the slot for good, and fills the empty handle with its last value. */
  public static void close(Slot slot, HandleState old) {
    replace(slot, SlotValue.CLOSED).retireInto(old);
  }

  public static String describe(Slot slot) {
    SlotValue value = slot.current;
    Object target = value.target;
    String empty = value == SlotValue.CLOSED ? "closed" : "empty";
    return "RefSlot[" + (target == null ? empty : TypeNames.identify(target)) + "]";
  }

  /** Stores a value unless the slot is closed, and returns what was there. */
  private static SlotValue replace(Slot slot, SlotValue value) {
    SlotValue seen;
    do {
      seen = slot.current;
      // Release: publishes the value and the object. Pairs with the read in load.
    } while (seen != SlotValue.CLOSED && !Slot.CURRENT.compareAndSet(slot, seen, value));
    return seen;
  }

  @SuppressWarnings("serial")
  private static final class Slowly extends OutOfLine {
    /** Returns an empty value, or one whose placement has counted the caller. */
    static SlotValue loadAgain(Slot slot, SlotValue refused) {
      SlotValue value = refused;
      for (Object target; (target = value.target) != null; ) {
        SlotValue next = slot.current;
        // The slot keeps its value alive, so a writer has replaced it and made progress.
        if (next == value) {
          throw Counts.releasedTooOften(target);
        }
        value = next;
        Placement counted = value.tryRetain();
        if (counted != null) {
          return new SlotValue(value, counted);
        }
      }
      return value;
    }
  }
}
