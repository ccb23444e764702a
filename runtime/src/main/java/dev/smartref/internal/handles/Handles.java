package dev.smartref.internal.handles;

import static java.util.Objects.requireNonNull;

import dev.smartref.Handle;
import dev.smartref.internal.TypeNames;
import dev.smartref.internal.counts.ControlBlock;
import dev.smartref.internal.counts.Counts;
import dev.smartref.internal.counts.Placement;
import dev.smartref.internal.leaks.Trace;
import dev.smartref.internal.leaks.Tracker;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What strong and weak handles do alike. */
public final class Handles {
  private Handles() {}

  /** The state of a handle that a user passed as the named parameter. */
  public static HandleState stateOf(Handle handle, String parameter) {
    return (HandleState) requireNonNull(handle, parameter);
  }

  public static int useCount(HandleState handle) {
    Object target = handle.target;
    Placement placement = handle.placement;
    return target == null || placement == null
        ? 0
        : Counts.strongCount(placement.field(), placement.owner(target));
  }

  public static int weakCount(HandleState handle) {
    Object target = handle.target;
    Placement placement = handle.placement;
    return target == null || placement == null
        ? 0
        : Counts.weakCount(placement.field(), placement.owner(target));
  }

  public static OwnerKey ownerKey(HandleState handle) {
    return new OwnerKey(owner(handle));
  }

  public static boolean sameOwner(HandleState handle, HandleState other) {
    return owner(handle) == owner(other);
  }

  public static void unconfine(HandleState handle) {
    Unconfining.from(handle);
  }

  /** Fills an empty handle and empties the source. */
  public static void move(HandleState source, HandleState destination) {
    set(destination, source.target, source.placement, source.trace);
    markMoved(source);
  }

  /**
   * Moves the source into a handle, and what that held into an empty one for the caller to close.
   */
  public static void replace(HandleState handle, HandleState source, HandleState old) {
    if (handle != source) {
      checkThread(handle);
      swap(handle, old);
      move(source, handle);
    }
  }

  public static void swap(HandleState one, HandleState other) {
    Object target = one.target;
    Placement placement = one.placement;
    Trace trace = one.trace;
    set(one, other.target, other.placement, other.trace);
    set(other, target, placement, trace);
  }

  public static @Nullable Placement placementOf(HandleState handle) {
    return handle.placement;
  }

  public static @Nullable Trace traceOf(HandleState handle) {
    return handle.trace;
  }

  /** Passes on the trace that stands for a resource, if it is tracked. It takes constant time. */
  public static void listTraces(Object resource, Consumer<Trace> sink) {
    Trace trace = resource instanceof HandleState handle ? handle.trace : null;
    if (trace != null) {
      sink.accept(trace);
    } else if (resource instanceof Keeper keeper) {
      keeper.listTraces(sink);
    }
  }

  public static String describe(HandleState handle) {
    String kind = handle.getClass().getSimpleName();
    Object target = handle.target;
    Placement placement = handle.placement;
    if (target == null || placement == null) {
      return kind + "[empty]";
    }
    Object shown = target == placement ? ((ControlBlock<?>) placement).object() : target;
    String name = shown == null ? "expired" : TypeNames.identify(shown);
    return handle instanceof Handle
        ? kind + "[" + name + ", strong=" + useCount(handle) + ", weak=" + weakCount(handle) + "]"
        : kind + "[" + name + "]";
  }

  public static @Nullable Object owner(HandleState handle) {
    Object target = handle.target;
    Placement placement = handle.placement;
    return target == null || placement == null ? null : placement.owner(target);
  }

  static void set(
      HandleState handle,
      @Nullable Object target,
      @Nullable Placement placement,
      @Nullable Trace trace) {
    handle.target = target;
    handle.placement = placement;
    handle.trace = trace;
  }

  static void checkThread(HandleState handle) {
    Object target = handle.target;
    Placement placement = handle.placement;
    if (target != null && placement != null) {
      placement.checkThread(target);
    }
  }

  /** Empties a handle whose owner has gone somewhere else. */
  public static void markMoved(HandleState handle) {
    Trace trace = handle.trace;
    if (trace != null && handle.target != null) {
      handle.trace = trace.moved();
    }
    disown(handle);
  }

  /**
   * Empties a handle. Returns whether to release its count: not if tracking saw a close race this
   * one.
   */
  public static boolean markClosed(HandleState handle) {
    disown(handle);
    Trace trace = handle.trace;
    return trace == null || trace.close();
  }

  /** Empties a handle without touching a count. */
  private static void disown(HandleState handle) {
    handle.target = null;
    handle.placement = null;
  }

  /** Lets the empty result of a cast say why it is empty. */
  public static void markUncast(HandleState source, HandleState result) {
    result.trace = Tracker.emptyCast(source.trace);
  }

  /** Fills an empty handle with a count that was just added through another handle. */
  public static void fillFrom(
      @Nullable Trace source, HandleState handle, Object target, Placement placement) {
    handle.target = target;
    handle.placement = placement;
    boolean picked = Tracker.picksHandle();
    if (picked || source != null || Tracker.anyScopeOpen()) {
      handle.trace = Tracker.nextHandle(source, picked, handle.getClass(), target, placement);
    } else if (handle.trace != null) {
      // A failed attempt has left its reason. A store that always ran would take more code.
      handle.trace = null;
    }
  }

  /** Fills an empty handle with a count that was just added through the object itself. */
  public static void fill(HandleState handle, Object target, Placement placement) {
    handle.target = target;
    handle.placement = placement;
    if (Tracker.isOn()) {
      handle.trace = Tracker.handleFromObject(handle.getClass(), target, placement);
    }
  }

  /** Fills an empty handle with an object's first owner. */
  public static void fillFirst(HandleState handle, Object target, Placement placement) {
    handle.target = target;
    handle.placement = placement;
    if (Tracker.isOn()) {
      handle.trace = Tracker.firstOwner(handle.getClass(), target, placement);
    }
  }
}
