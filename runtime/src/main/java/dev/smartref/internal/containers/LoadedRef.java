package dev.smartref.internal.containers;

import dev.smartref.Ref;
import dev.smartref.SharedRef;
import dev.smartref.SharedWeak;
import dev.smartref.Weak;
import dev.smartref.internal.OutOfLine;
import dev.smartref.internal.counts.Placement;
import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.handles.Refs;
import dev.smartref.spi.AbstractRef;

/**
 * The handle that a map gives out. A {@link SharedRef} would do, but its close has to be ready for
 * every placement, and this one's is compiled for an {@link Entry}. It is never confined.
 *
 * @param <T> the type of the value
 */
final class LoadedRef<T> extends AbstractRef<T> {
  @Override
  public Ref<T> copy() {
    LoadedRef<T> copy = new LoadedRef<>();
    Refs.copy(this, copy);
    return copy;
  }

  @Override
  public Ref<T> move() {
    return moveInto(new LoadedRef<T>());
  }

  @Override
  public Weak<T> weak() {
    return observeInto(SharedWeak.<T>empty());
  }

  /** So short that the JIT inlines it even where it has never run, as after an exception. */
  @Override
  public void close() {
    closeHandle();
  }

  private void closeHandle() {
    Object target = Refs.getOrNull(this);
    Placement placement = Handles.placementOf(this);
    if (target != null && placement != null && Handles.markClosed(this)) {
      if (placement instanceof Entry entry) {
        entry.release(target);
      } else {
        releaseElsewhere(placement, target);
      }
    }
  }

  /** The step between that {@link OutOfLine} asks for. */
  private static void releaseElsewhere(Placement placement, Object target) {
    Slowly.release(placement, target);
  }

  @SuppressWarnings("serial")
  private static final class Slowly extends OutOfLine {
    static void release(Placement placement, Object target) {
      placement.release(target);
    }
  }
}
