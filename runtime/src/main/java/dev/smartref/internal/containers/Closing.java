package dev.smartref.internal.containers;

import dev.smartref.Handle;
import dev.smartref.internal.destruction.Destruction;
import dev.smartref.internal.destruction.Step;
import dev.smartref.internal.handles.Refs;
import dev.smartref.internal.handles.Resources;
import org.jspecify.annotations.Nullable;

/**
 * Closes many resources as one destruction: in order, in bounded stack, and past failures. It has
 * no lambda and no initializer, which a close must not be the first to run.
 */
public final class Closing implements Step {
  private Closing() {}

  /** Fails as {@link #all} does. It does nothing for null. */
  public static void one(@Nullable AutoCloseable resource) {
    if (resource instanceof Handle handle) {
      handle.close();
    } else if (resource != null) {
      all(resource);
    }
  }

  /** For a method that takes its owner also when it refuses another argument. */
  public static NullPointerException refuseNull(String parameter, Runnable close) {
    NullPointerException refusal = new NullPointerException(parameter);
    Refs.closeAfter(refusal, close);
    return refusal;
  }

  static void all(Object... resources) {
    if (resources.length != 0) {
      Destruction.run(new Closing(), resources);
    }
  }

  @Override
  public void run(Object resources, Destruction destruction) {
    destruction.thenEach(Resources.CLOSE, (Object[]) resources);
  }
}
