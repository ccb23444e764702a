package dev.smartref.internal.handles;

import dev.smartref.internal.counts.Counts;
import dev.smartref.internal.counts.Placement;
import dev.smartref.internal.destruction.Destruction;
import dev.smartref.internal.leaks.Tracker;

/**
 * The hot methods of generated handles, which only ever count in an intrusive object.
 *
 * <p>Each takes a placement that says where the counts are, and compiles to the bare atomic
 * instruction if that is a constant. The quick forms are for an object of exactly the handle's
 * class. For another, generated code asks the object's own {@link ClassCode}. It branches and asks
 * itself, because the JIT profiles a branch or a call where it is written.
 */
public final class IntrusiveRefs {
  private IntrusiveRefs() {}

  /** The placement of the handle's object, or the given one if the handle is empty. */
  public static IntrusivePlacement placementOf(HandleState handle, IntrusivePlacement otherwise) {
    return handle.placement instanceof IntrusivePlacement placement ? placement : otherwise;
  }

  /** Fills an empty handle from a strong or a weak one. Returns false to leave that to another. */
  public static boolean copyQuickly(
      HandleState source, HandleState copy, IntrusivePlacement placement) {
    Object target = source.target;
    if (target == null || source.placement != placement) {
      return false;
    }
    if (!placement.code().tryRetain(target)) {
      // If tracking wants to know why the handle is empty, the other form says so.
      return source.trace == null;
    }
    Handles.fillFrom(source.trace, copy, target, placement);
    return true;
  }

  public static void copy(HandleState source, HandleState copy, IntrusivePlacement counts) {
    Object target = source.target;
    Placement placement = source.placement;
    if (target != null && placement != null && counts.code().tryRetain(target)) {
      Handles.fillFrom(source.trace, copy, target, placement);
    } else {
      copy.trace = Tracker.emptyHandle(source.trace);
    }
  }

  /** Returns false if it has left the work to {@link #close}. */
  public static boolean closeQuickly(HandleState ref, IntrusivePlacement placement) {
    Object target = ref.target;
    if (target == null || ref.placement != placement) {
      return target == null;
    }
    if (placement.confinable()) {
      // Not the last owner: the registers saved for that call would cost more than the count.
      return closeInPlace(ref, target, placement, 1) != 0;
    }
    if (Handles.markClosed(ref) && Counts.release(placement.field(), target)) {
      placement.destroy(target);
    }
    return true;
  }

  public static void close(HandleState ref, IntrusivePlacement counts) {
    Object target = ref.target;
    if (ref.placement instanceof IntrusivePlacement placement
        && target != null
        && closeIsLast(ref, target, counts)) {
      placement.destroy(target);
    }
  }

  /** A close that has the thread's destruction at hand, and gives it the failures. */
  public static void closeWithin(HandleState ref, IntrusivePlacement expected, Destruction around) {
    Object target = ref.target;
    if (target == null || ref.placement != expected) {
      around.then(Resources.CLOSE, ref);
      return;
    }
    try {
      if (closeIsLast(ref, target, expected)) {
        around.nest(expected.destruction(), target);
      }
    } catch (Throwable failure) {
      around.fail(failure);
    }
  }

  private static boolean closeIsLast(HandleState ref, Object target, IntrusivePlacement counts) {
    if (counts.confinable()) {
      int owners = closeInPlace(ref, target, counts, 0);
      if (owners != 0) {
        return owners == 1;
      }
      counts.checkThread(target);
    }
    return Handles.markClosed(ref) && counts.code().release(target);
  }

  private static int closeInPlace(
      HandleState ref, Object target, IntrusivePlacement counts, int floor) {
    int owners = ref.trace == null ? Counts.releaseInPlace(counts.field(), target, floor) : 0;
    if (owners != 0) {
      Handles.disown(ref);
    }
    return owners;
  }
}
