package dev.smartref.internal.handles;

import dev.smartref.internal.counts.Placement;
import dev.smartref.internal.leaks.Trace;
import org.jspecify.annotations.Nullable;

/** What a handle held, in a form that never changes, so that any thread may read it. */
public class StoredOwner {
  /** Null if the handle was empty. */
  public final @Nullable Object target;

  /** Likewise. */
  public final @Nullable Placement placement;

  /** Null unless tracked. */
  public final @Nullable Trace trace;

  /** Stands for an empty handle. */
  protected StoredOwner() {
    target = null;
    placement = null;
    trace = null;
  }

  /** Once this is stored, the caller must empty the handle with {@link Handles#markMoved}. */
  protected StoredOwner(HandleState handle) {
    target = handle.target;
    placement = handle.placement;
    trace = handle.trace;
  }

  /** The same target and trace, for an owner that is counted in another place. */
  protected StoredOwner(StoredOwner source, Placement counted) {
    target = source.target;
    placement = counted;
    trace = source.trace;
  }

  /** Gives the owner to an empty handle, once. */
  protected final void giveTo(HandleState handle) {
    Handles.set(handle, target, placement, trace);
  }
}
