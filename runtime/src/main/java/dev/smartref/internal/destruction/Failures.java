package dev.smartref.internal.destruction;

import dev.smartref.DestructionException;
import dev.smartref.internal.Unchecked;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The failures of some steps, in the order they happened. */
final class Failures {
  private final List<Throwable> failures = new ArrayList<>();

  static Failures add(@Nullable Failures earlier, Throwable failure) {
    Failures all = earlier == null ? new Failures() : earlier;
    all.failures.add(failure);
    return all;
  }

  Failures followedBy(Failures later) {
    failures.addAll(later.failures);
    return this;
  }

  /** Throws the first failure, wrapped if it is checked, with the others suppressed on it. */
  @SuppressWarnings("ReferenceEquality") // A throwable must not suppress itself.
  void report() {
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
