package dev.smartref.internal.counts;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/**
 * The count word of one object that has no field for it. It acts as the updater of such a field.
 */
public final class DetachedWord extends AtomicLongFieldUpdater<Object> {
  private final AtomicLong word = new AtomicLong();

  @Override
  public long get(Object holder) {
    return word.get();
  }

  @Override
  public void set(Object holder, long value) {
    word.set(value);
  }

  @Override
  public void lazySet(Object holder, long value) {
    set(holder, value);
  }

  @Override
  public boolean compareAndSet(Object holder, long expected, long value) {
    return word.compareAndSet(expected, value);
  }

  @Override
  public boolean weakCompareAndSet(Object holder, long expected, long value) {
    return compareAndSet(holder, expected, value);
  }
}
