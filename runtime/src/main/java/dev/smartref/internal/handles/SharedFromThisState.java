package dev.smartref.internal.handles;

import dev.smartref.EnableSharedFromThis;
import dev.smartref.internal.counts.Placement;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/** What an {@link EnableSharedFromThis} holds. Nothing here is inherited by users' classes. */
public abstract class SharedFromThisState {
  static final AtomicReferenceFieldUpdater<SharedFromThisState, Placement> BLOCK =
      AtomicReferenceFieldUpdater.newUpdater(SharedFromThisState.class, Placement.class, "block");

  /** The control block, set once. It is no weak handle, so nothing waits for it. */
  transient volatile @Nullable Placement block;

  protected SharedFromThisState() {}
}
