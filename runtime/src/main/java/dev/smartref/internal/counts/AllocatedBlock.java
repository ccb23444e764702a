package dev.smartref.internal.counts;

import dev.smartref.Allocator;
import dev.smartref.Deleter;
import dev.smartref.internal.destruction.Destruction;
import dev.smartref.internal.destruction.Step;

/**
 * The control block of an object whose storage goes back to an allocator after the last weak
 * handle.
 *
 * @param <T> the type of the object
 */
public final class AllocatedBlock<T> extends ControlBlock<T> {
  private static final Step DEALLOCATE = (block, same) -> ((AllocatedBlock<?>) block).giveBack();
  private static final Step END = new EndOfDestruction(CountWords.FIELD, DEALLOCATE);

  private final Allocator<T> allocator;
  private final T storage;

  public AllocatedBlock(Allocator<T> allocator, T storage, Deleter<? super T> deleter) {
    super(deleter);
    this.allocator = allocator;
    this.storage = storage;
  }

  @Override
  public void run(Object block, Destruction destruction) {
    try {
      deleteObject();
    } catch (Throwable failure) {
      destruction.fail(failure);
    }
    destruction.then(END, this);
  }

  @Override
  public boolean hasDeallocator() {
    return true;
  }

  @Override
  public void deallocate(Object target) {
    Destruction.run(DEALLOCATE, this);
  }

  private void giveBack() {
    allocator.deallocate(storage);
  }
}
