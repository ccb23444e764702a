package dev.smartref.internal.counts;

import dev.smartref.Deleter;
import dev.smartref.internal.destruction.Destruction;
import dev.smartref.internal.destruction.Step;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one control block of a list and its elements.
 *
 * @param <E> the type of the elements
 */
public final class ListBlock<E> extends ControlBlock<List<E>> {
  private @Nullable Deleter<? super E> elementDeleter;

  /** A null deleter is the default one. */
  public ListBlock(@Nullable Deleter<? super E> elementDeleter) {
    super(null);
    this.elementDeleter = elementDeleter;
  }

  @Override
  public @Nullable Object deleter() {
    return elementDeleter;
  }

  @Override
  void delete(Destruction destruction) {
    Deleter<? super E> deleter = elementDeleter;
    elementDeleter = null;
    List<E> elements = takeObject();
    Step delete = new ElementDeletion<>(deleter);
    for (int i = elements.size() - 1; i >= 0; i--) {
      destruction.then(delete, elements.get(i));
    }
  }

  private record ElementDeletion<E>(@Nullable Deleter<E> deleter) implements Step {
    @Override
    @SuppressWarnings("unchecked") // It is given the list's elements only.
    public void run(Object element, Destruction destruction) throws Exception {
      deleteWith(deleter, (E) element);
    }
  }
}
