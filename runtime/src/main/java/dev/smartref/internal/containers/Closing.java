package dev.smartref.internal.containers;

import dev.smartref.Handle;
import dev.smartref.internal.destruction.Destruction;
import dev.smartref.internal.destruction.Step;
import dev.smartref.internal.handles.Refs;
import dev.smartref.internal.handles.Resources;
import org.jspecify.annotations.Nullable;

/**
 * Closes the resources of a container as one destruction: in order, in bounded stack, and past
 * failures. It allocates nothing, since a container that has filled the heap must still close.
 */
public final class Closing implements Step {
  private static final Step ALL = new Closing();

  private Closing() {}

  /** Allocates now what a close on this thread will need. */
  static void prepare() {
    Destruction.current();
  }

  /** Fails as a container's close does. It does nothing for null. */
  public static void one(@Nullable AutoCloseable resource) {
    if (resource instanceof Handle handle) {
      handle.close();
    } else if (resource != null) {
      Destruction.run(Resources.CLOSE, resource);
    }
  }

  /** For a method that takes its owner also when it refuses another argument. */
  public static NullPointerException refuseNull(String parameter, Runnable close) {
    NullPointerException refusal = new NullPointerException(parameter);
    Refs.closeAfter(refusal, close);
    return refusal;
  }

  static void all(@Nullable Link first) {
    if (first != null) {
      Destruction.run(ALL, first);
    }
  }

  /** For an operation that has failed: that failure stays the first. */
  static void allAfter(Throwable failure, @Nullable Link first) {
    if (first != null) {
      runAfter(failure, ALL, first);
    }
  }

  /** The same for one resource. */
  static void after(Throwable failure, AutoCloseable resource) {
    runAfter(failure, Resources.CLOSE, resource);
  }

  @Override
  public void run(Object first, Destruction destruction) {
    for (Link link = (Link) first; link != null; ) {
      destruction.then(Resources.CLOSE, link.resource());
      link = link.next();
      if (link != null && destruction.isDeep()) {
        // The steps wait now, and there must not be one for each resource.
        destruction.then(this, link);
        return;
      }
    }
  }

  private static void runAfter(Throwable failure, Step step, Object subject) {
    try {
      Destruction.run(step, subject);
    } catch (RuntimeException | Error later) {
      Refs.suppress(failure, later);
    }
  }
}
