package dev.smartref;

/**
 * An object was offered for adoption, but it has, had or must have another kind of owner. Nothing
 * was closed.
 */
public final class AlreadyOwnedException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message what happened and what to do about it
   */
  public AlreadyOwnedException(String message) {
    super(message);
  }
}
