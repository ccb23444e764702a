package dev.smartref.processor.checker.state;

import javax.lang.model.element.VariableElement;

/**
 * Says that the method got an owner out of a field. It owes a close only if that field holds
 * owners, which is known once the whole class has been seen.
 *
 * @param call the method that gave it
 */
public record Debt(Cause cause, VariableElement field, String call) {
  /** How the owner left the field. */
  public enum Cause {
    /** An assignment replaced what the field held when the method began. */
    OVERWRITTEN,
    /** An assignment replaced what this method had put there. */
    OVERWRITTEN_AGAIN,
    /** A {@code put} or {@code set} replaced an element. */
    REPLACED,
    REMOVED
  }
}
