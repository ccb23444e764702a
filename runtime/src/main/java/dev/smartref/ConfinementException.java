package dev.smartref;

/**
 * A thread tried to change the counts of an object that is confined to another. Nothing was
 * changed.
 */
public final class ConfinementException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message what happened and what to do about it
   */
  public ConfinementException(String message) {
    super(message);
  }
}
