package dev.smartref.internal.handles;

import dev.smartref.internal.counts.Placement;
import dev.smartref.internal.destruction.Destruction;
import dev.smartref.internal.leaks.Trace;
import dev.smartref.spi.Teardown;
import org.jspecify.annotations.Nullable;

/**
 * What every kind of handle holds. The other classes of this package work on it.
 *
 * <p>The fields are plain. A copy may race a close, so it reads each once and takes a null in
 * either for empty. If it sees both, the count word decides whether the object is still alive.
 */
public abstract class HandleState {
  static {
    Preloading.run();
  }

  @Nullable Object target;
  @Nullable Placement placement;

  /** Null unless tracking follows this handle. It stays after a close, to say where that was. */
  @Nullable Trace trace;

  protected HandleState() {}

  /** Closes this as a step of a destruction. Generated handles have a quicker way. */
  protected void closeWithin(Teardown teardown) {
    ((Destruction) teardown).then(Resources.CLOSE, this);
  }
}
