package dev.smartref.processor.checker.state;

import com.sun.source.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Who, other than the method, answers for a value.
 *
 * @param subject what the body's summary knows it as; an element goes by its container's
 * @param readAt where an element was read from its container
 * @param isDeposited whether this method has put the owner there
 * @param storedAt where it did, if it would be a mistake to close the owner afterwards
 * @param isClosedInPlace whether it has made that mistake
 */
public record Place(
    Where where,
    @Nullable Object subject,
    @Nullable Tree readAt,
    boolean isDeposited,
    @Nullable Tree storedAt,
    boolean isClosedInPlace,
    @Nullable Debt debt) {
  public static final Place HERE = of(Where.HERE, null);

  /** The places. */
  public enum Where {
    /** The method itself. */
    HERE,
    /** A field of this object, or a static one. */
    FIELD,
    /** A field of another object. */
    FOREIGN_FIELD,
    /** A record that the method was lent. */
    COMPONENT,
    ELEMENT,
    /** A container that was asked for just this element, and still has it. */
    LOOKED_UP,
    /** The caller, or the code around a lambda. */
    CALLER
  }

  public static Place of(Where where, @Nullable Object subject) {
    return new Place(where, subject, null, false, null, false, null);
  }

  public static Place ofElement(Where where, @Nullable Object subject, Tree readAt) {
    return new Place(where, subject, readAt, false, null, false, null);
  }

  public Place in(Where other, @Nullable Object as) {
    return new Place(other, as, readAt, isDeposited, storedAt, isClosedInPlace, debt);
  }

  public Place deposited(boolean value) {
    return new Place(where, subject, readAt, value, storedAt, isClosedInPlace, debt);
  }

  public Place storedAt(@Nullable Tree at) {
    return new Place(where, subject, readAt, isDeposited, at, isClosedInPlace, debt);
  }

  public Place closedInPlace(boolean value) {
    return new Place(where, subject, readAt, isDeposited, storedAt, value, debt);
  }

  public Place owing(@Nullable Debt value) {
    return new Place(where, subject, readAt, isDeposited, storedAt, isClosedInPlace, value);
  }
}
