package dev.smartref.internal;

/** For calls that are declared to throw anything but only throw unchecked exceptions. */
public final class Unchecked {
  private Unchecked() {}

  /** Always throws. The result is there so that callers can write {@code throw}. */
  public static RuntimeException rethrow(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    throw (RuntimeException) failure;
  }
}
