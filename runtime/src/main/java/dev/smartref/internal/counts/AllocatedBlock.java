package dev.smartref.internal.counts;

import dev.smartref.Allocator;
import dev.smartref.Deleter;
import dev.smartref.internal.destruction.Destruction;

/**
 * The control block of an object whose storage goes back to an allocator after the last weak
 * handle.
 *
 * @param <T> the type of the object
 */
public final class AllocatedBlock<T> extends ControlBlock<T> {
  private final Allocator<T> allocator;
  private final T storage;

  public AllocatedBlock(Allocator<T> allocator, T storage, Deleter<? super T> deleter) {
    super(deleter);
    this.allocator = allocator;
    this.storage = storage;
  }

  @Override
  void delete(Destruction destruction) {
    destruction.then((block, same) -> super.delete(same), this);
    destruction.then(
        (block, same) -> {
          if (Counts.markDestroyed(field(), this)) {
            allocator.deallocate(storage);
          }
        },
        this);
  }

  @Override
  public boolean hasDeallocator() {
    return true;
  }

  @Override
  public void deallocate(Object target) {
    Destruction.run((block, destruction) -> allocator.deallocate(storage), this);
  }
}
