package dev.smartref;

/**
 * A {@link LeakScope} ended with handles still open, or saw one misused. The message is the report.
 */
public final class LeakException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message what happened and what to do about it
   */
  public LeakException(String message) {
    super(message);
  }
}
