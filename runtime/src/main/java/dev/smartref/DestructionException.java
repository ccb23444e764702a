package dev.smartref;

/**
 * Carries a checked exception out of {@code close()}. It came from a destructor, a deleter or an
 * owned resource, and the rest of the destruction has run all the same.
 */
public final class DestructionException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param cause the first failure
   */
  public DestructionException(Throwable cause) {
    super("A step of a destruction failed: " + cause, cause);
  }
}
