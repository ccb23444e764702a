package dev.smartref.processor.checker.flow;

/** A method is past one of the checker's bounds. The message says which. */
public final class TooTangled extends RuntimeException {
  private static final long serialVersionUID = 1;

  public TooTangled(String message) {
    super(message, null, false, false);
  }
}
