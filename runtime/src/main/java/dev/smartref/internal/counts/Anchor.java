package dev.smartref.internal.counts;

import dev.smartref.internal.OutOfLine;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/**
 * The counts inside one intrusive object, for a handle that points at something else.
 *
 * @param placement the placement of the object's class
 * @param object the intrusive object
 */
public record Anchor(Placement placement, Object object) implements Placement {
  @Override
  public AtomicLongFieldUpdater<Object> field() {
    return placement.field();
  }

  @Override
  public Object holder(Object target) {
    return object;
  }

  @Override
  public boolean tryRetain(Object target) {
    return placement.tryRetain(object);
  }

  @Override
  public void release(Object target) {
    Slowly.release(this);
  }

  @Override
  public void checkThread(Object target) {
    Slowly.checkThread(this);
  }

  @Override
  public boolean hasDeallocator() {
    return placement.hasDeallocator();
  }

  @Override
  public void deallocate(Object target) {
    placement.deallocate(object);
  }

  /** Or the hot paths would hold the code for intrusive counts twice. */
  @SuppressWarnings("serial")
  private static final class Slowly extends OutOfLine {
    static void release(Anchor anchor) {
      anchor.placement.release(anchor.object);
    }

    static void checkThread(Anchor anchor) {
      anchor.placement.checkThread(anchor.object);
    }
  }
}
