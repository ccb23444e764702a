package dev.smartref;

/** An owner was demanded of an object that has none. */
public final class ExpiredRefException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message what happened and what to do about it
   */
  public ExpiredRefException(String message) {
    super(message);
  }
}
