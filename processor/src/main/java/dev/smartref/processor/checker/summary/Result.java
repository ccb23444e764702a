package dev.smartref.processor.checker.summary;

/** What a call gives, beside what {@link Effect#SAME} and the like say of it. */
public enum Result {
  /** Nobody has said who owns it. If its type is that of a view, it is a view of the receiver. */
  UNKNOWN,
  /** Neither an owner nor a view. */
  INDEPENDENT,
  /** The caller's. It may be null or empty. */
  OWNER,
  NOT_NULL_OWNER,
  /** Neither null nor empty. */
  PRESENT_OWNER,
  /** May be empty though the handle that it was copied from is not. */
  CAST_OWNER,
  EMPTY_OWNER,
  /** Lent by the receiver. */
  LENT,
  /** What the field that the summary names holds. */
  FIELD,
  /** A record's component. */
  COMPONENT,
  /** The receiver itself or an object like it, as a fluent method gives. */
  LIKE_RECEIVER,

  /** The object of a handle. */
  OBJECT,
  OBJECT_OR_NULL,

  /** A new container. */
  CONTAINER,
  /** A new record or decorator. */
  WRAPPER,
  /** Each element of the receiver in turn. */
  ELEMENT,
  /** One chosen element, which stays where it is. */
  LOOKED_UP,
  /** What the function returns. */
  OF_FUNCTION,
  /** A stream of what the function returns. */
  MAPPED,

  IS_PRESENT,
  IS_NULL,
  IS_NOT_NULL,
  IS_EMPTY,
  HAS_KEY,
  /** Lets only one caller through, as a test of a flag would. */
  FIRST_TIME,
  /** The call returns only if its first argument is true. */
  IF_ARGUMENT_HOLDS,
  UNLESS_ARGUMENT_HOLDS,
  /** The call does not return. */
  NEVER;

  public boolean isOwner() {
    return this == OWNER || this == NOT_NULL_OWNER || this == PRESENT_OWNER || this == CAST_OWNER;
  }

  public boolean isElement() {
    return this == ELEMENT || this == LOOKED_UP;
  }
}
