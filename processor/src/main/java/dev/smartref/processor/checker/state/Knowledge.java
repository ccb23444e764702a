package dev.smartref.processor.checker.state;

import dev.smartref.processor.checker.flow.Facts;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a path knows about a flag.
 *
 * @param value its constant, or null if that is unknown
 * @param excluded constants that it is not
 */
public record Knowledge(@Nullable Object value, Set<Object> excluded) {
  /** More would make a long switch quadratic, and forgetting only adds paths. */
  private static final int MAX_EXCLUDED = 16;

  static final Knowledge NOTHING = new Knowledge(null, Set.of());

  public static Knowledge of(Object constant) {
    return constant.equals(Facts.NOT_NULL)
        ? new Knowledge(null, Set.of(Facts.NULL))
        : new Knowledge(constant, Set.of());
  }

  /** What is known after a test, or null if the test cannot have had that outcome. */
  public @Nullable Knowledge assuming(Object constant, boolean equal) {
    if (value != null) {
      return value.equals(constant) == equal ? this : null;
    }
    if (equal) {
      return excluded.contains(constant) ? null : of(constant);
    }
    if (constant instanceof Boolean flag) {
      return of(!flag);
    }
    if (excluded.size() >= MAX_EXCLUDED) {
      return this;
    }
    Set<Object> more = new HashSet<>(excluded);
    more.add(constant);
    return new Knowledge(null, more);
  }

  /** Whether one of the two always holds. */
  public boolean isOppositeOf(Knowledge other) {
    return isAllBut(other) || other.isAllBut(this);
  }

  private boolean isAllBut(Knowledge other) {
    return other.value != null && equals(NOTHING.assuming(other.value, false));
  }
}
