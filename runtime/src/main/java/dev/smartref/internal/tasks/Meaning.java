package dev.smartref.internal.tasks;

import static java.util.Objects.requireNonNull;

import dev.smartref.Handle;
import dev.smartref.internal.containers.Taking;
import dev.smartref.internal.handles.HandleState;
import org.jspecify.annotations.Nullable;

/** What the value that a function or a stage gives is to the chain. */
enum Meaning {
  /** A resource that the chain takes. */
  RESOURCE,

  /** The same, from a stage, which may by mistake have a second taker. */
  RESOURCE_OF_STAGE,

  /** The result of a {@code CompletableFuture}. An owner is closed if it cannot be delivered. */
  RESULT,

  /** A value that the chain never closes. */
  PLAIN;

  Outcome of(@Nullable Object value) {
    if (this == RESOURCE) {
      return take(requireNonNull(value, "The function gave null in place of a resource"));
    }
    if (this == RESOURCE_OF_STAGE) {
      return takeOnce(requireNonNull(value, "The stage gave null in place of a resource"));
    }
    return this == RESULT ? result(value) : Outcome.plain(value);
  }

  private static Outcome take(Object resource) {
    AutoCloseable own = Taking.take((AutoCloseable) resource);
    return new Outcome(own, own, null, false, null);
  }

  private static Outcome takeOnce(Object resource) {
    if (resource instanceof HandleState) {
      // Two takers may get here at once. The second must find the handle empty.
      synchronized (resource) {
        return take(resource);
      }
    }
    return take(resource);
  }

  private static Outcome result(@Nullable Object value) {
    if (value instanceof Handle handle) {
      Taking.unconfine(handle);
    }
    return new Outcome(value, Leftovers.ownerOrNull(value), null, false, null);
  }
}
