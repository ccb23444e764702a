package dev.smartref.internal.handles;

import dev.smartref.internal.OutOfLine;
import dev.smartref.internal.destruction.Destruction;
import dev.smartref.internal.destruction.Step;
import dev.smartref.internal.fields.ValueShape;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Closes what an object owns, as part of its destruction. Failures go to the destruction. */
public final class Resources implements Step {
  /** Closes one handle, {@link Keeper} or other {@link AutoCloseable}. */
  public static final Step CLOSE = new Resources();

  private static final ValueShape.Sink CLOSE_AT_ONCE = new CloseAtOnce();

  private Resources() {}

  /** Closes a resource. The current step must have added no other that is still waiting. */
  public static void close(@Nullable Object resource, Destruction destruction) {
    if (resource instanceof HandleState handle) {
      if (handle.target != null) {
        Slowly.close(handle, destruction, true);
      }
    } else if (resource != null) {
      destruction.then(CLOSE, resource);
    }
  }

  /** Closes the resources in a field's value, as the next steps. */
  public static void closeAll(@Nullable Object value, ValueShape shape, Destruction destruction) {
    if (value == null) {
      return;
    }
    // All are listed before one is closed, so a destructor may remove itself from its container.
    Object[] resources;
    try {
      resources = list(value, shape, destruction);
    } catch (OutOfMemoryError noRoomForTheList) {
      closeUnlisted(value, shape, destruction);
      return;
    }
    if (destruction.isDeep()) {
      destruction.thenEach(CLOSE, resources);
      return;
    }
    for (Object resource : resources) {
      if (resource instanceof HandleState handle) {
        handle.closeWithin(destruction);
      } else {
        destruction.then(CLOSE, resource);
      }
    }
  }

  @Override
  public void run(@Nullable Object resource, Destruction destruction) throws Exception {
    if (resource instanceof HandleState || resource instanceof Keeper) {
      destruction.join();
    }
    if (resource != null) {
      ((AutoCloseable) resource).close();
    }
  }

  /** The result may have nulls. */
  private static Object[] list(Object value, ValueShape shape, Destruction destruction) {
    if (shape instanceof ValueShape.Each each && each.element() instanceof ValueShape.Resource) {
      if (value instanceof Object[] array) {
        return array.clone();
      }
      if (value.getClass() == ArrayList.class) {
        return ((List<?>) value).toArray();
      }
    }
    Listing resources = new Listing(new ArrayList<>());
    try {
      shape.collectUnlessNull(value, resources);
    } catch (OutOfMemoryError full) {
      throw full;
    } catch (Throwable failure) {
      destruction.fail(failure);
    }
    return resources.found.toArray();
  }

  private static void closeUnlisted(Object value, ValueShape shape, Destruction destruction) {
    try {
      shape.collect(value, CLOSE_AT_ONCE);
    } catch (Throwable failure) {
      destruction.fail(failure);
    }
  }

  private static final class CloseAtOnce implements ValueShape.Sink {
    @Override
    public void accept(Object resource) {
      Destruction.current().then(CLOSE, resource);
    }
  }

  /**
   * One call for each node of a tree. Two inlined nodes pass the JIT's limit of depth, and take a
   * quarter longer.
   */
  @SuppressWarnings("serial")
  private static final class Slowly extends OutOfLine {
    static void close(HandleState handle, Destruction destruction, boolean entering) {
      if (entering) {
        // The JIT inlines a method into itself once. Left unspent, that would go to the next node.
        close(handle, destruction, false);
      } else {
        handle.closeWithin(destruction);
      }
    }
  }

  private record Listing(List<Object> found) implements ValueShape.Sink {
    @Override
    public void accept(Object resource) {
      found.add(resource);
    }
  }
}
