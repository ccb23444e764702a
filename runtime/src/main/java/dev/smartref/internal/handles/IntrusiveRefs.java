package dev.smartref.internal.handles;

import dev.smartref.internal.counts.Counts;
import dev.smartref.internal.leaks.Tracker;

/**
 * The hot methods of generated handles, which only ever count in an intrusive object.
 *
 * <p>Each has a quick form for an object of exactly the handle's class. It takes that class's
 * placement as a constant, and compiles to the bare atomic instruction. Generated code chooses
 * between the forms itself, because the JIT profiles a branch where it is written.
 */
public final class IntrusiveRefs {
  private IntrusiveRefs() {}

  /** Fills an empty handle from a strong or a weak one. Returns false for another placement. */
  public static boolean copyQuickly(
      HandleState source, HandleState copy, IntrusivePlacement placement) {
    Object target = source.target;
    if (target == null || source.placement != placement) {
      return false;
    }
    if (placement.tryRetain(target)) {
      Handles.fillFrom(source.trace, copy, target, placement);
    } else {
      copy.trace = Tracker.emptyHandle(source.trace);
    }
    return true;
  }

  public static void copy(HandleState source, HandleState copy) {
    if (source.placement instanceof IntrusivePlacement placement) {
      copyQuickly(source, copy, placement);
    } else {
      copy.trace = Tracker.emptyHandle(source.trace);
    }
  }

  /** Returns false if it changed nothing. */
  public static boolean closeQuickly(HandleState ref, IntrusivePlacement placement) {
    Object target = ref.target;
    if (target == null || ref.placement != placement) {
      return false;
    }
    if (placement.confinable()
        && ref.trace == null
        && Counts.tryReleaseInPlace(placement.field(), target)) {
      Handles.disown(ref);
      return true;
    }
    placement.checkThread(target);
    if (Handles.markClosed(ref)) {
      placement.release(target);
    }
    return true;
  }

  public static void close(HandleState ref) {
    if (ref.placement instanceof IntrusivePlacement placement) {
      closeQuickly(ref, placement);
    }
  }
}
