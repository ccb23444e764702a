package dev.smartref.internal.tasks;

import dev.smartref.RefTasks;

/** Calls a function on a failure, and lets a value pass. */
final class Recovery extends Call {
  Recovery(RefTasks.Task<? super Throwable, ? extends AutoCloseable> function) {
    super(function, Meaning.RESOURCE);
  }

  @Override
  void receive(Outcome input, Propagation propagation) {
    if (input.failure() == null || isCancelled()) {
      propagation.pass(this, input);
    } else {
      start(Outcome.plain(input.cause()).withUnfinished(input.unfinished()), propagation);
    }
  }
}
