package dev.smartref.internal.containers;

import dev.smartref.Handle;
import dev.smartref.Ref;
import dev.smartref.UniqueRef;
import dev.smartref.Weak;
import dev.smartref.internal.handles.Refs;

/** How a group, a queue or a future takes a resource, so that any thread may close it. */
public final class Taking {
  private Taking() {}

  /** Unconfines and moves a handle. A resource that cannot move is returned as it is. */
  @SuppressWarnings("unchecked") // A move gives the same kind of handle.
  public static <C extends AutoCloseable> C take(C resource) {
    try {
      if (resource instanceof Handle handle) {
        unconfine(handle);
        return (C) (handle instanceof Ref<?> ref ? ref.move() : ((Weak<?>) handle).move());
      }
      return resource instanceof UniqueRef<?> unique ? (C) unique.move() : resource;
    } catch (OutOfMemoryError full) {
      Closing.after(full, resource);
      throw full;
    }
  }

  /** If a part is confined to another thread, this closes the handle as far as it may. */
  public static void unconfine(Handle handle) {
    try {
      handle.unconfine();
    } catch (RuntimeException refusal) {
      Refs.closeAfter(refusal, handle::close);
      throw refusal;
    }
  }
}
