package dev.smartref.internal.handles;

import dev.smartref.internal.counts.Anchor;
import dev.smartref.internal.counts.ControlBlock;
import dev.smartref.internal.counts.Counts;
import dev.smartref.internal.counts.NotInlined;
import dev.smartref.internal.destruction.Destruction;
import dev.smartref.internal.fields.ValueShape;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Loads the classes of a close before the first owner exists. A close may come with the stack or
 * the heap full. Loading a class fails then, and one whose initializer fails is broken for good.
 */
final class Preloading {
  private Preloading() {}

  static void run() {
    Destruction.initialize();
    // Naming a class of the JDK is what makes it known to this class loader.
    for (Class<?> needed :
        List.of(
            Anchor.class,
            ArrayList.class,
            AutoCloseable.class,
            ControlBlock.class,
            Counts.class,
            Handles.class,
            IntrusivePlacement.class,
            IntrusiveRefs.class,
            NotInlined.class,
            Optional.class,
            Refs.class,
            Resources.class,
            ValueShape.Resource.class,
            Weaks.class)) {
      try {
        MethodHandles.lookup().ensureInitialized(needed);
      } catch (IllegalAccessException e) {
        throw new AssertionError("All of them are public", e);
      }
    }
  }
}
