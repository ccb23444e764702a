package dev.smartref.kinds;

import dev.smartref.Ref;
import dev.smartref.Weak;

/** What every kind of handle under test points at. */
public interface Probe {
  Life life();

  /** One more owner, for kinds with {@link Trait#FROM_THIS}. */
  default Ref<?> self() {
    throw new UnsupportedOperationException();
  }

  /** A clone, for kinds with {@link Trait#FROM_THIS}. */
  default Probe duplicate() throws CloneNotSupportedException {
    throw new CloneNotSupportedException();
  }

  /** A weak handle, for kinds with {@link Trait#FROM_THIS}. */
  default Weak<?> weakSelf() {
    throw new UnsupportedOperationException();
  }
}
