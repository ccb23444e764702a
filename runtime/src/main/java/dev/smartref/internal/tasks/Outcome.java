package dev.smartref.internal.tasks;

import static java.util.Objects.requireNonNull;

import dev.smartref.internal.containers.Closing;
import dev.smartref.internal.handles.Refs;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Node} ends with. Whoever receives it must pass it on or discard it.
 *
 * @param value what the next function is lent
 * @param resource the value, if it has to be closed
 * @param failure null unless the node failed
 * @param mustBeSeen whether the failure is reported if it comes too late for the future
 * @param unfinished ends when the work behind an early outcome, such as a timeout, has stopped
 */
@SuppressWarnings("ReferenceEquality") // Resources are told apart by identity.
record Outcome(
    @Nullable Object value,
    @Nullable AutoCloseable resource,
    @Nullable Throwable failure,
    boolean mustBeSeen,
    @Nullable Node unfinished) {

  /** A value that other code owns, if anything does. */
  static Outcome plain(@Nullable Object value) {
    return new Outcome(value, null, null, false, null);
  }

  /** A failure of a function, a close or an executor, which only this chain knows about. */
  static Outcome thrown(Throwable failure) {
    return new Outcome(null, null, failure, true, null);
  }

  /** A timeout, or a failure that a user's stage shows as well. */
  static Outcome failed(Throwable failure) {
    return new Outcome(null, null, failure, false, null);
  }

  /** The failure as {@code Future.get} names it. */
  Throwable cause() {
    Throwable cause = failure instanceof CompletionException ? failure.getCause() : null;
    return cause == null ? requireNonNull(failure) : cause;
  }

  Outcome withUnfinished(@Nullable Node work) {
    return work == unfinished ? this : new Outcome(value, resource, failure, mustBeSeen, work);
  }

  /** What is left once the value and the failure have been disposed of. */
  Outcome emptied() {
    return new Outcome(null, null, null, false, unfinished);
  }

  /** The resource, unless a function has handed that very object on as its result. */
  @Nullable AutoCloseable resourceUnlessIn(Outcome result) {
    return resource == result.resource ? null : resource;
  }

  /** Closes what a function was lent. If that fails, so does this outcome. */
  Outcome afterClosing(@Nullable AutoCloseable lent) {
    try {
      Closing.one(lent);
      return this;
    } catch (RuntimeException | Error closeFailure) {
      if (failure != null) {
        Refs.suppress(cause(), closeFailure);
        return new Outcome(null, null, failure, true, unfinished);
      }
      Refs.closeAfter(closeFailure, () -> Closing.one(resource));
      return thrown(closeFailure).withUnfinished(unfinished);
    }
  }
}
