package dev.smartref.spi;

import dev.smartref.internal.destruction.Destruction;

/** A destruction in progress. It is handed from owner to owned, and collects the failures. */
@SuppressWarnings("exports") // The one implementation is internal.
public sealed interface Teardown permits Destruction {
  /** Records a failure, for the {@code close()} that began the destruction to throw. */
  void fail(Throwable failure);
}
