package dev.smartref.internal.counts;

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
    placement.release(object);
  }

  @Override
  public void checkThread(Object target) {
    placement.checkThread(object);
  }

  @Override
  public boolean hasDeallocator() {
    return placement.hasDeallocator();
  }

  @Override
  public void deallocate(Object target) {
    placement.deallocate(object);
  }
}
