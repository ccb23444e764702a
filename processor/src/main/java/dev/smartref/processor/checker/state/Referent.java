package dev.smartref.processor.checker.state;

import org.jspecify.annotations.Nullable;

/** The object that some handles point at. It tells when what {@code get()} gave is dangling. */
public final class Referent {
  /** Whether an owner that the method no longer sees may keep it alive. */
  public boolean pinned;

  /** The end of the method's last owner. */
  public @Nullable Ending ending;

  public @Nullable Outliving outliving;

  Referent copy() {
    Referent copy = new Referent();
    copy.pinned = pinned;
    copy.ending = ending;
    copy.outliving = outliving;
    return copy;
  }
}
