package dev.smartref.internal.handles;

import dev.smartref.Weak;
import dev.smartref.internal.counts.Placement;
import dev.smartref.internal.leaks.HandleReader;

/** Shows leak tracking what handles and containers hold. */
public final class Holders {
  private Holders() {}

  /** Implements {@link HandleReader}. */
  public static boolean read(Object value, HandleReader.HandleVisitor sink) {
    Handles.listTraces(value, sink::tracked);
    if (value instanceof Keeper keeper) {
      keeper.listResources(sink::member);
      return true;
    }
    if (!(value instanceof HandleState handle)) {
      return false;
    }
    Object target = handle.target;
    Placement placement = handle.placement;
    if (handle.trace == null && target != null && placement != null && !(value instanceof Weak)) {
      sink.untracked(placement.owner(target), placement);
    }
    return true;
  }
}
