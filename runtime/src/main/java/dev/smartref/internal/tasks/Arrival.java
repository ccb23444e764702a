package dev.smartref.internal.tasks;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Ends as a user's stage does. A cancellation does not reach the stage. */
final class Arrival extends Node
    implements BiFunction<@Nullable Object, @Nullable Throwable, @Nullable Void> {
  private final Meaning meaning;

  /** What {@code handle} returned. Plain: a callback that finds null only takes more stack. */
  private @Nullable CompletableFuture<?> callback;

  private Arrival(Meaning meaning) {
    this.meaning = meaning;
  }

  static Node of(CompletionStage<?> stage, Meaning meaning) {
    Arrival arrival = new Arrival(meaning);
    if (stage.handle(arrival) instanceof CompletableFuture<?> future) {
      arrival.callback = future;
    }
    return arrival;
  }

  @Override
  public @Nullable Void apply(@Nullable Object value, @Nullable Throwable failure) {
    Propagation.settle(this, failure == null ? accept(value) : Outcome.failed(failure), callback);
    return null;
  }

  private Outcome accept(@Nullable Object value) {
    try {
      return meaning.of(value);
    } catch (RuntimeException | Error refusal) {
      return Outcome.thrown(refusal);
    }
  }
}
