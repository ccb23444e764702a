package dev.smartref.internal.intrusive;

import dev.smartref.ExpiredRefException;
import dev.smartref.internal.OutOfLine;
import dev.smartref.internal.TypeNames;
import dev.smartref.internal.counts.Counts;
import dev.smartref.internal.destruction.Destruction;
import dev.smartref.internal.destruction.Marks;
import dev.smartref.internal.destruction.Step;
import dev.smartref.internal.fields.ByValue;
import dev.smartref.internal.fields.ValueShape;
import dev.smartref.internal.handles.IntrusivePlacement;
import dev.smartref.internal.handles.Refs;
import dev.smartref.internal.handles.Resources;
import org.jspecify.annotations.Nullable;

/** What the overrides of guarded methods do. A call is an owner that has no handle. */
public final class Guards {
  private Guards() {}

  /** Returns whether the call has become an owner. If not, it goes through unprotected. */
  public static boolean enter(IntrusivePlacement placement, Object object) {
    return !isClone(placement, object)
        && (placement.tryRetain(object) || enterWithNoOwner(placement, object));
  }

  public static void leave(IntrusivePlacement placement, Object object, boolean owning) {
    if (owning) {
      placement.release(object);
    }
  }

  public static void leaveAfter(
      Throwable failure, IntrusivePlacement placement, Object object, boolean owning) {
    try {
      leave(placement, object, owning);
    } catch (RuntimeException | Error later) {
      // No lambda for closeAfter: the failure may be a stack overflow, with no room to link one.
      Refs.suppress(failure, later);
    }
  }

  /** Returns whether a call of {@code close()} is to run. */
  public static boolean admitsClose(IntrusivePlacement placement, Object object) {
    if (isClone(placement, object) || !Counts.hasHadOwner(placement.field(), object)) {
      return true;
    }
    if (Counts.strongCount(placement.field(), object) > 0) {
      throw new IllegalStateException(
          TypeNames.of(object)
              + " has owners, and a direct close() would free it under them. Close the handle: the"
              + " last owner's close() calls this one.");
    }
    return Marks.isDestroyingHere(object) || isStandIn(object);
  }

  /** Closes the resources in an argument or a result that nobody else will get. */
  public static void discard(@Nullable Object value, Throwable failure) {
    if (value != null) {
      ValueShape resources = new ByValue(true, unknown -> null);
      Step close = (subject, destruction) -> Resources.closeAll(subject, resources, destruction);
      Refs.closeAfter(failure, () -> Destruction.run(close, value));
    }
  }

  /** A clone has never had an owner, whatever the count word that it copied says. */
  private static boolean isClone(IntrusivePlacement placement, Object object) {
    Object original = IntrusiveClasses.declarationOf(placement).originalOf(object);
    return original != null && original != object;
  }

  /** A test's stand-in has its counts elsewhere, and its own word only looks destroyed. */
  private static boolean isStandIn(Object object) {
    return IntrusiveClasses.placementOfStandIn(object) != null;
  }

  /** HotSpot inlines a direct call even into an {@link OutOfLine}, so this one stands between. */
  private static boolean enterWithNoOwner(IntrusivePlacement placement, Object object) {
    return Slowly.enter(placement, object);
  }

  @SuppressWarnings("serial")
  private static final class Slowly extends OutOfLine {
    static boolean enter(IntrusivePlacement placement, Object object) {
      if (!Counts.hasHadOwner(placement.field(), object)) {
        return false;
      }
      // The first owner may have come since the first try. Only now does a zero mean destroyed.
      if (placement.tryRetain(object)) {
        return true;
      }
      if (Marks.isDestroyingHere(object) || isStandIn(object)) {
        return false;
      }
      throw new ExpiredRefException(
          TypeNames.of(object)
              + " is destroyed, so it refuses this call. Keep a handle open for as long as you use"
              + " what its get() gave.");
    }
  }
}
