package dev.smartref.internal.leaks;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Where a handle was created or moved. It is text, and all handles from one place share it.
 *
 * @param frames as a report shows them
 * @param initializer the class whose static initializer was running, if any
 */
record Origin(List<StackTraceElement> frames, @Nullable String initializer) {
  private static final Interner<StackTraceElement> FRAMES =
      new Interner<>(UnaryOperator.identity());

  private static final Interner<Origin> ORIGINS =
      new Interner<>(
          origin ->
              new Origin(origin.frames.stream().map(FRAMES::intern).toList(), origin.initializer));

  static Origin of(StackTraceElement[] stack) {
    return ORIGINS.intern(new Origin(Stacks.ofUser(stack), Stacks.initializerIn(stack)));
  }

  // Written out for the same reason as in Label.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Origin origin
        && frames.equals(origin.frames)
        && Objects.equals(initializer, origin.initializer);
  }

  @Override
  public int hashCode() {
    return frames.hashCode();
  }
}
