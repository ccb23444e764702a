package dev.smartref.internal.counts;

import static java.util.Objects.requireNonNull;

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
  /** Made beforehand, so that a close allocates nothing. Null after that. */
  private @Nullable ElementDeletion<? super E> deletion;

  /** A null deleter is the default one. */
  public ListBlock(@Nullable Deleter<? super E> elementDeleter) {
    super(null);
    deletion = new ElementDeletion<>(elementDeleter);
  }

  @Override
  public @Nullable Object deleter() {
    ElementDeletion<?> known = deletion;
    return known == null ? null : known.deleter;
  }

  @Override
  public void run(Object block, Destruction destruction) {
    Step delete = requireNonNull(deletion);
    deletion = null;
    List<E> elements = takeObject();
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
