package dev.smartref.processor.checker.state;

/** Who, other than the method, answers for what a handle holds. */
public enum Keeper {
  NOBODY,
  /** A field of this object, or a static one. */
  FIELD,
  /** A field of another object. */
  FOREIGN_FIELD,
  /** A record that the method was lent. */
  COMPONENT,
  /** A container. */
  ELEMENT,
  /** A container that was asked for just this element, and still has it. */
  LOOKED_UP,
  /** The caller, or the code around a lambda. */
  OUTER
}
