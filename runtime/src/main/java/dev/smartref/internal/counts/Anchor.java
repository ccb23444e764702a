package dev.smartref.internal.counts;

import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/**
 * The counts inside one intrusive object, for a handle that points at something else.
 *
 * @param home the placement of the object's class
 * @param object the intrusive object
 */
public record Anchor(Placement home, Object object) implements Placement {
  @Override
  public AtomicLongFieldUpdater<Object> field() {
    return home.field();
  }

  @Override
  public Object owner(Object target) {
    return object;
  }

  @Override
  public boolean tryRetain(Object target) {
    return home.tryRetain(object);
  }

  @Override
  public void release(Object target) {
    NotInlined.release(home, object);
  }

  @Override
  public void checkThread(Object target) {
    home.checkThread(object);
  }

  @Override
  public boolean hasDeallocator() {
    return home.hasDeallocator();
  }

  @Override
  public void deallocate(Object target) {
    home.deallocate(object);
  }
}
