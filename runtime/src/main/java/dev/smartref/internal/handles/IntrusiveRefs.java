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
 * class. For another, generated code asks for the object's own placement. It branches and asks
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
    if (!placement.tryRetain(target)) {
      // If tracking wants to know why the handle is empty, the other form says so.
      return source.trace == null;
    }
    Handles.fillFrom(source.trace, copy, target, placement);
    return true;
  }

  public static void copy(HandleState source, HandleState copy, IntrusivePlacement counts) {
    Object target = source.target;
    Placement placement = source.placement;
    if (target != null && placement != null && counts.tryRetain(target)) {
      Handles.fillFrom(source.trace, copy, target, placement);
    } else {
      copy.trace = Tracker.emptyHandle(source.trace);
    }
  }

  /** Whether the handle's object is of exactly that class. */
  public static boolean countsIn(HandleState ref, IntrusivePlacement placement) {
    return ref.placement == placement;
  }

  /** A close that has the thread's destruction at hand, and gives it the failures. */
  public static void closeWithin(HandleState ref, IntrusivePlacement expected, Destruction around) {
    Object target = ref.target;
    if (target == null || ref.placement != expected) {
      around.then(Resources.CLOSE, ref);
      return;
    }
    try {
      if (release(ref, target, expected)) {
        around.nest(expected.destruction(), target);
      }
    } catch (Throwable failure) {
      around.fail(failure);
    }
  }

  /**
   * Moves an owner that is counted elsewhere, as on a slot's lease, to the object's own word.
   * Returns false if the source is an alias, and so owns another object.
   */
  public static boolean tryTake(HandleState source, HandleState ref) {
    Object target = source.target;
    Placement counted = source.placement;
    if (target == null || counted == null || counted instanceof IntrusivePlacement) {
      Handles.move(source, ref);
      return true;
    }
    if (counted.owner(target) != target
        || !(counted.home() instanceof IntrusivePlacement home)
        || !home.tryRetain(target)) {
      return false;
    }
    Handles.move(source, ref);
    ref.placement = home;
    counted.release(target);
    return true;
  }

  /**
   * Closes an untracked owner of a confined object, unless it is the last. With no call of a
   * destruction beside it, a confined copy and close takes half the time.
   */
  public static boolean tryCloseConfined(
      HandleState ref, Object target, IntrusivePlacement counts) {
    return ref.trace == null
        && Counts.tryReleaseConfined(counts.field(), target)
        && Handles.markClosed(ref);
  }

  /** For an object of any class. An unannotated subclass has a destruction of its own. */
  public static void close(HandleState ref, IntrusivePlacement counts) {
    Object target = ref.target;
    if (ref.placement instanceof IntrusivePlacement own
        && target != null
        && release(ref, target, counts)) {
      Destruction.run(own.destruction(), target);
    }
  }

  /** Empties the handle and removes its owner. Returns whether that was the last. */
  public static boolean release(HandleState ref, Object target, IntrusivePlacement counts) {
    counts.checkThread(target);
    return Handles.markClosed(ref) && counts.code().removeOwner(target);
  }
}
