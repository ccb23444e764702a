package dev.smartref.internal.handles;

import static java.util.Objects.requireNonNull;

import dev.smartref.internal.counts.Counts;
import dev.smartref.internal.counts.Placement;
import dev.smartref.internal.fields.ValueShape;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Makes the counts of a confined object atomic, and of the confined objects that its fields reach.
 * Weak fields count too: whichever thread destroys the object has to close them.
 */
final class Unconfining {
  private final IdentityHashMap<Object, Placement> found = new IdentityHashMap<>();
  private final Deque<Object> unvisited = new ArrayDeque<>();

  private Unconfining() {}

  static void from(HandleState handle) {
    if (confinedOwner(handle) != null) {
      new Unconfining().run(handle);
    }
  }

  private void run(HandleState root) {
    // Everything is found and checked first, so that a refusal changes nothing.
    reach(root);
    for (Object object; (object = unvisited.poll()) != null; ) {
      IntrusivePlacement home = (IntrusivePlacement) requireNonNull(found.get(object)).home();
      home.code()
          .listAllFields(
              object,
              (name, value, shape) -> ((ValueShape) shape).collectUnlessNull(value, this::reach));
    }
    found.forEach((object, placement) -> Counts.unconfine(placement.field(), object));
  }

  private void reach(Object resource) {
    if (resource instanceof HandleState handle) {
      Object owner = confinedOwner(handle);
      if (owner != null && found.put(owner, requireNonNull(handle.placement)) == null) {
        Handles.checkThread(handle);
        unvisited.add(owner);
      }
    }
  }

  private static @Nullable Object confinedOwner(HandleState handle) {
    Object target = handle.target;
    Placement placement = handle.placement;
    if (target == null || placement == null) {
      return null;
    }
    Object owner = placement.owner(target);
    return Counts.isConfined(placement.field(), owner) ? owner : null;
  }
}
