package dev.smartref.internal.intrusive;

import static java.util.Objects.requireNonNull;

import dev.smartref.AlreadyOwnedException;
import dev.smartref.Counted;
import dev.smartref.ExpiredRefException;
import dev.smartref.internal.TypeNames;
import dev.smartref.internal.counts.Counts;
import dev.smartref.internal.handles.Casts;
import dev.smartref.internal.handles.HandleState;
import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.handles.IntrusivePlacement;
import dev.smartref.internal.handles.IntrusiveRefs;
import dev.smartref.internal.handles.Refs;

/** Fills an empty handle from an intrusive object. */
public final class IntrusiveOwners {
  private IntrusiveOwners() {}

  public static void made(HandleState ref, Object object, IntrusivePlacement placement) {
    // Anyone can adopt a Counted, and a deallocator needs every weak handle counted.
    boolean adopted =
        (object instanceof Counted || placement.hasDeallocator())
            ? Counts.adopt(placement.field(), object, placement.confinable())
            : Counts.adoptNew(placement.field(), object, placement.confinable());
    if (!adopted) {
      throw alreadyOwned(ref.getClass(), object);
    }
    Handles.fillFirst(ref, object, placement);
  }

  public static void adopt(HandleState ref, Object object) {
    IntrusivePlacement placement = requireNonNull(IntrusiveClasses.placementOf(object));
    if (!Counts.adopt(placement.field(), object, placement.confinable())) {
      throw alreadyOwned(ref.getClass(), object);
    }
    Handles.fillFirst(ref, object, placement);
  }

  public static void tryFrom(HandleState ref, Object object) {
    IntrusivePlacement placement = IntrusiveClasses.placementOf(object);
    if (placement != null && placement.tryRetain(object)) {
      Handles.fill(ref, object, placement);
    }
  }

  public static void from(HandleState ref, Object object) {
    tryFrom(ref, object);
    if (Refs.getOrNull(ref) == null) {
      throw unowned(ref.getClass(), object);
    }
  }

  public static void observe(HandleState weak, Object object) {
    IntrusivePlacement placement = IntrusiveClasses.placementOf(object);
    if (placement != null && Counts.tryRetainWeak(placement.field(), object)) {
      Handles.fill(weak, object, placement);
    }
  }

  public static void tryCast(HandleState ref, Class<?> type, HandleState source) {
    Object target = Refs.getOrNull(source);
    if (target != null && type.isInstance(target)) {
      tryFrom(ref, target);
    } else {
      Handles.markUncast(source, ref);
    }
  }

  public static void cast(HandleState ref, Class<?> type, HandleState source) {
    Object target = Refs.getOrNull(source);
    if (target != null) {
      from(ref, Casts.check(target, type));
    } else {
      Handles.markUncast(source, ref);
    }
  }

  public static void take(HandleState ref, HandleState source) {
    if (IntrusiveRefs.tryTake(source, ref)) {
      return;
    }
    // The source is an alias, and owns another object.
    from(ref, Refs.get(source));
    try {
      Refs.close(source);
    } catch (RuntimeException | Error failure) {
      Refs.closeAfter(failure, () -> Refs.close(ref));
      throw failure;
    }
  }

  private static AlreadyOwnedException alreadyOwned(Class<?> kind, Object object) {
    if (Unwinding.isUnwound(object)) {
      return new AlreadyOwnedException(
          TypeNames.of(object) + " was unwound, so it can never be owned. Throw after unwind.");
    }
    return new AlreadyOwnedException(
        TypeNames.of(object)
            + " has or had an owner, and an object is adopted only once. While it is alive, "
            + kind.getSimpleName()
            + ".from gives one more owner.");
  }

  private static ExpiredRefException unowned(Class<?> kind, Object object) {
    return new ExpiredRefException(
        TypeNames.of(object)
            + " has no owner: it is destroyed, still in its constructor, or was not built by make"
            + " or given to adopt. Use "
            + kind.getSimpleName()
            + ".tryFrom where that can happen, and a weak handle in a constructor.");
  }
}
