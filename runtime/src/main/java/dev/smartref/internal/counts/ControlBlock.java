package dev.smartref.internal.counts;

import static java.util.Objects.requireNonNull;

import dev.smartref.Deleter;
import dev.smartref.internal.destruction.Destruction;
import dev.smartref.internal.destruction.Step;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The counts of an object that has no room for them.
 *
 * @param <T> the type of the object
 */
public class ControlBlock<T> extends CountWord implements Placement, Step {

  // Both are dropped at destruction, so that weak handles keep nothing else reachable.
  private @Nullable T object;
  private @Nullable Deleter<? super T> deleter;

  /** A null deleter is the default one. */
  public ControlBlock(@Nullable Deleter<? super T> deleter) {
    this.deleter = deleter;
  }

  /** Comes before the first owner, whose adoption publishes it. */
  public final void setObject(T object) {
    this.object = object;
  }

  /** Null before {@link #setObject} and from the start of destruction. */
  public final @Nullable T object() {
    return object;
  }

  /** The deleter that the user gave. */
  public @Nullable Object deleter() {
    return deleter;
  }

  @Override
  public final AtomicLongFieldUpdater<Object> field() {
    return CountWords.FIELD;
  }

  @Override
  public final Object owner(Object target) {
    return this;
  }

  @Override
  public final boolean tryRetain(Object target) {
    return Counts.tryRetain(CountWords.FIELD, this);
  }

  @Override
  public final void release(Object target) {
    if (Counts.release(CountWords.FIELD, this)) {
      destroy();
    }
  }

  /** Deletes the object, for its last owner. */
  public final void destroy() {
    Destruction.run(this, this);
  }

  /** The step that deletes the object. */
  @Override
  public void run(Object block, Destruction destruction) throws Exception {
    deleteObject();
  }

  final void deleteObject() throws Exception {
    Deleter<? super T> custom = deleter;
    deleter = null;
    deleteWith(custom, takeObject());
  }

  /** Gives up the object without deleting it. */
  public final T takeObject() {
    T taken = requireNonNull(object);
    object = null;
    return taken;
  }

  static <T> void deleteWith(@Nullable Deleter<? super T> deleter, T object) throws Exception {
    if (deleter != null) {
      deleter.delete(object);
    } else if (object instanceof AutoCloseable closeable) {
      closeable.close();
    }
  }
}
