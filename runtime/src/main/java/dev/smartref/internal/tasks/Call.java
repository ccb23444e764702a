package dev.smartref.internal.tasks;

import dev.smartref.RefTasks;
import org.jspecify.annotations.Nullable;

/** Lends its input to a function on the thread that brings it, and then closes the input. */
class Call extends Node {
  private final RefTasks.Task<@Nullable Object, ? extends @Nullable Object> function;
  private final Meaning meaning;

  /** The function must accept whatever the earlier node gives. */
  @SuppressWarnings("unchecked")
  Call(RefTasks.Task<?, ?> function, Meaning meaning) {
    this.function = (RefTasks.Task<@Nullable Object, ?>) function;
    this.meaning = meaning;
  }

  @Override
  void receive(Outcome input, Propagation propagation) {
    if (isCancelled()) {
      propagation.pass(this, propagation.discard(input));
    } else if (input.failure() != null) {
      propagation.pass(this, input);
    } else {
      start(input, propagation);
    }
  }

  /** Gets a value that is still wanted. */
  void start(Outcome input, Propagation propagation) {
    propagation.pass(this, lend(input));
  }

  @SuppressWarnings("NullAway") // It does not follow a nullable type argument.
  final Outcome lend(Outcome input) {
    Outcome result;
    try {
      result = meaning.of(function.run(input.value()));
    } catch (Throwable failure) {
      result = Outcome.thrown(failure);
    }
    // A CompletableFuture owns nothing, so it is no place to pass the input on to.
    AutoCloseable lent =
        meaning == Meaning.RESULT ? input.resource() : input.resourceUnlessIn(result);
    return result.afterClosing(lent).withUnfinished(input.unfinished());
  }
}
