package dev.smartref.internal.intrusive;

import dev.smartref.internal.Unchecked;
import dev.smartref.internal.destruction.Destruction;
import dev.smartref.internal.destruction.Step;
import dev.smartref.internal.handles.HandleState;
import dev.smartref.internal.handles.Keeper;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A field that its object closes, and the step that does so.
 *
 * @param name the class's simple name and the field's, as in {@code Parent.child}
 * @param getter takes and returns {@code Object}
 * @param shape where the resources are in the field's value
 */
public record OwnedField(String name, MethodHandle getter, Shape shape) implements Step {
  /** Passes each resource that the field holds now to the sink. */
  public void collect(Object object, Shape.Sink sink) {
    shape.collectUnlessNull(read(object), sink);
  }

  @Override
  public void run(Object object, Destruction destruction) throws Exception {
    if (shape instanceof Shape.Resource) {
      Object resource = read(object);
      if (resource != null) {
        close(resource, destruction);
      }
    } else {
      closeElements(object, destruction);
    }
  }

  private void closeElements(Object object, Destruction destruction) {
    // All are listed before one is closed, so a destructor may remove itself from its container.
    List<Object> resources = new ArrayList<>();
    try {
      collect(object, resources::add);
    } catch (Throwable failure) {
      destruction.fail(failure);
    }
    for (Object resource : resources) {
      destruction.then(OwnedField::close, resource);
    }
  }

  private @Nullable Object read(Object object) {
    try {
      return (Object) getter.invokeExact(object);
    } catch (Throwable e) {
      throw Unchecked.rethrow(e);
    }
  }

  private static void close(Object resource, Destruction destruction) throws Exception {
    if (resource instanceof HandleState || resource instanceof Keeper) {
      destruction.join();
    }
    ((AutoCloseable) resource).close();
  }
}
