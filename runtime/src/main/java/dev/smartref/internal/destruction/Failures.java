package dev.smartref.internal.destruction;

import dev.smartref.DestructionException;
import dev.smartref.internal.Unchecked;
import java.util.ArrayList;
import java.util.List;

/**
 * The failures of a thread's outermost destruction that no {@code close()} has thrown yet. Deep
 * ones are kept apart for the outermost, because the destructors in between must not see them.
 */
final class Failures {
  private final List<Throwable> shallow = new ArrayList<>();
  private final List<Throwable> deep = new ArrayList<>();

  private boolean shallowFailedFirst;

  void add(Throwable failure, boolean isDeep) {
    shallowFailedFirst |= !isDeep && deep.isEmpty();
    (isDeep ? deep : shallow).add(failure);
  }

  int count() {
    return shallow.size();
  }

  /** Throws and forgets the shallow failures after the given count, if there are any. */
  void throwShallowSince(int count) {
    List<Throwable> recent = shallow.subList(count, shallow.size());
    List<Throwable> thrown = List.copyOf(recent);
    recent.clear();
    throwFirst(thrown);
  }

  void throwAll() {
    shallow.addAll(shallowFailedFirst ? shallow.size() : 0, deep);
    throwFirst(shallow);
  }

  /** Throws the first failure, wrapped if it is checked, with the others suppressed on it. */
  @SuppressWarnings("ReferenceEquality") // A throwable must not suppress itself.
  private static void throwFirst(List<Throwable> failures) {
    if (failures.isEmpty()) {
      return;
    }
    Throwable first = failures.get(0);
    Throwable thrown =
        first instanceof RuntimeException || first instanceof Error
            ? first
            : new DestructionException(first);
    for (Throwable failure : failures) {
      if (failure != first) {
        thrown.addSuppressed(failure);
      }
      if (failure instanceof InterruptedException) {
        // No caller will catch it as such, so the flag is the only way to pass the interrupt on.
        Thread.currentThread().interrupt();
      }
    }
    throw Unchecked.rethrow(thrown);
  }
}
