package dev.smartref.internal.destruction;

import dev.smartref.DestructionException;
import dev.smartref.internal.Unchecked;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The failures of a thread's outermost destruction that no {@code close()} has thrown yet. Deep
 * ones are kept apart for the outermost, because the destructors in between must not see them.
 */
@SuppressWarnings("ReferenceEquality") // Throwables are told apart by identity.
final class Failures {
  private final List<Throwable> shallow = new ArrayList<>();
  private final List<Throwable> deep = new ArrayList<>();

  /** The shallow failure that came before all deep ones, as it was last thrown. */
  private @Nullable Throwable earliest;

  void add(Throwable failure, boolean isDeep) {
    if (!isDeep && shallow.isEmpty() && deep.isEmpty()) {
      earliest = failure;
    }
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

  /** Throws those of a destruction that has ended, if any is left. */
  static void throwAll(@Nullable Failures listed, @Nullable Throwable unlisted) {
    Failures all = listed == null ? new Failures() : listed;
    if (unlisted != null) {
      all.shallow.add(unlisted);
    }
    all.throwAll();
  }

  private void throwAll() {
    // A destructor may have caught the earliest.
    shallow.addAll(!shallow.isEmpty() && shallow.get(0) == earliest ? shallow.size() : 0, deep);
    throwFirst(shallow);
  }

  /** Throws the first failure, wrapped if it is checked, with the others suppressed on it. */
  private void throwFirst(List<Throwable> failures) {
    if (failures.isEmpty()) {
      return;
    }
    Throwable first = failures.get(0);
    Throwable thrown =
        first instanceof RuntimeException || first instanceof Error
            ? first
            : new DestructionException(first);
    if (first == earliest) {
      earliest = thrown;
    }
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
