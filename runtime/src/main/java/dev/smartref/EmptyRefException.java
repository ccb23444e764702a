package dev.smartref;

/**
 * A handle that is closed, moved from or was never filled was asked for its object. While leak
 * tracking follows the handle, the cause shows where it was emptied.
 */
public final class EmptyRefException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message what happened and what to do about it
   */
  public EmptyRefException(String message) {
    super(message);
  }
}
