package dev.smartref.internal.handles;

import dev.smartref.Handle;
import dev.smartref.Ref;
import dev.smartref.SharedRef;
import dev.smartref.internal.counts.ForgedWords;
import dev.smartref.internal.slots.ForgedLeases;

/** Adds to the counts of a handle's object what hours of leaking would. */
public final class ForgedCounts {
  private ForgedCounts() {}

  public static void addOwners(Handle handle, int owners) {
    HandleState state = (HandleState) handle;
    if (!ForgedLeases.tryAddOwners(state.placement, owners)) {
      ForgedWords.add(state.placement.field(), Handles.owner(state), owners, 0);
    }
  }

  public static void addWeakHandles(Handle handle, int handles) {
    HandleState state = (HandleState) handle;
    ForgedWords.add(state.placement.field(), Handles.owner(state), 0, handles);
  }

  /** A second handle with the same count, as a thread that races a close sees the first. */
  public static <T> SharedRef<T> staleViewOf(Ref<T> ref) {
    HandleState state = (HandleState) ref;
    SharedRef<T> view = SharedRef.empty();
    Handles.set(view, state.target, state.placement, state.trace);
    return view;
  }
}
