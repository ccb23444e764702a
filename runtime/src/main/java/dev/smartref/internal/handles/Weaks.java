package dev.smartref.internal.handles;

import static java.util.Objects.requireNonNull;

import dev.smartref.ExpiredRefException;
import dev.smartref.SharedWeak;
import dev.smartref.internal.counts.ControlBlock;
import dev.smartref.internal.counts.Counts;
import dev.smartref.internal.counts.Placement;
import dev.smartref.internal.leaks.Ending;
import dev.smartref.internal.leaks.Trace;
import dev.smartref.internal.leaks.Tracker;
import org.jspecify.annotations.Nullable;

/**
 * What weak handles do.
 *
 * <p>A weak handle to a control block's own object has the block as its target, so that it does not
 * keep the object reachable after destruction.
 */
public final class Weaks {
  private Weaks() {}

  /** Fills an empty weak handle from a strong or a weak one. */
  public static void observe(HandleState source, HandleState weak) {
    Object target = source.target;
    Placement placement = source.placement;
    if (target == null || placement == null) {
      weak.trace = Tracker.emptyHandle(source.trace);
      return;
    }
    Placement direct = placement.direct(target);
    if (Counts.tryRetainWeak(direct.field(), direct.owner(target))) {
      Handles.fillFrom(source.trace, weak, isOwnObject(direct, target) ? direct : target, direct);
    }
  }

  private static boolean isOwnObject(Placement placement, Object target) {
    if (!(placement instanceof ControlBlock<?> block)) {
      return false;
    }
    Object object = block.object();
    // Null if this raced the last close. The handle has then expired, and needs no target.
    return object == target || object == null;
  }

  /** Fills an empty weak handle from a control block. */
  public static void observeBlock(ControlBlock<?> block, HandleState weak) {
    if (Counts.tryRetainWeak(block.field(), block)) {
      Handles.fill(weak, block, block);
    }
  }

  public static void lock(HandleState weak, HandleState ref) {
    Object target = weak.target;
    Placement placement = weak.placement;
    if (target != null && placement != null && Refs.tryRetain(placement, target)) {
      Object locked =
          target == placement ? requireNonNull(((ControlBlock<?>) placement).object()) : target;
      Handles.fillFrom(weak.trace, ref, locked, placement);
    } else {
      ref.trace = Tracker.emptyHandle(weak.trace);
    }
  }

  /** Throws if a lock of the weak handle left the strong one empty. */
  public static void requireLocked(HandleState weak, HandleState ref) {
    if (ref.target == null) {
      throw expired(weak.getClass(), weak.target == null, weak.trace);
    }
  }

  public static void close(HandleState weak) {
    Object target = weak.target;
    Placement placement = weak.placement;
    if (target == null || placement == null) {
      return;
    }
    placement.checkThread(target);
    if (Handles.markClosed(weak)
        && Counts.releaseWeak(placement.field(), placement.owner(target))) {
      placement.deallocate(target);
    }
  }

  public static void assign(HandleState weak, HandleState source) {
    SharedWeak<Object> old = SharedWeak.empty();
    Handles.replace(weak, source, old);
    old.close();
  }

  private static ExpiredRefException expired(Class<?> kind, boolean empty, @Nullable Trace trace) {
    ExpiredRefException exception =
        new ExpiredRefException(
            "This "
                + kind.getSimpleName()
                + (empty ? " is empty" : " has expired: its object has no owner")
                + ". Use lock() and test isPresent() where that can happen.");
    Ending ending = trace == null ? null : trace.ending();
    if (ending != null) {
      exception.initCause(ending);
    }
    return exception;
  }
}
