package dev.smartref.processor.checker.state;

import org.jspecify.annotations.Nullable;

/**
 * One value inside another: in a collection, a record, a decorator, a holder or a lambda.
 *
 * @param isNeeded whether the outer value is of no use once this one has ended
 * @param key the component or the captured variable that it is
 */
public record ValuePart(Id id, Hold hold, boolean isNeeded, @Nullable Object key) {
  /** Whether closing or passing on the outer value does the same to the part. */
  public enum Hold {
    NO,
    PERHAPS,
    SURELY
  }

  public static ValuePart needed(Id id) {
    return new ValuePart(id, Hold.NO, true, null);
  }

  public boolean isHeld() {
    return hold != Hold.NO;
  }
}
