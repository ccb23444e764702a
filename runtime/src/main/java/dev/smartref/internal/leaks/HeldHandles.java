package dev.smartref.internal.leaks;

import dev.smartref.internal.counts.Placement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Tells the tracked handles in an object's fields that they are there, so that a report can list
 * them under the leak that keeps them open.
 */
final class HeldHandles {
  private HeldHandles() {}

  /** Looks into everything, at the end of a scope. */
  static void markForReport(TrackedObject object, HandleReader reader) {
    object.listHeld(new FullMarker(object, reader));
  }

  /**
   * The log reports after the object is collected and its fields are gone, so this runs while the
   * program does. Its work is bounded, however much the object holds.
   */
  static void markForLog(TrackedObject object) {
    if (object.isLogged()) {
      object.listHeld(new BoundedMarker(object));
    }
  }

  private static final class BoundedMarker implements FieldOwner.FieldVisitor {
    /** Containers that can be read without locks or side effects while another thread writes. */
    private static final Set<Class<?>> SAFE_TO_READ =
        Set.of(
            ArrayList.class,
            ArrayDeque.class,
            HashMap.class,
            HashSet.class,
            LinkedHashMap.class,
            LinkedHashSet.class,
            ConcurrentHashMap.class,
            CopyOnWriteArrayList.class,
            List.of().getClass(),
            List.of(0).getClass());

    private static final int MAX_IN_ONE_CONTAINER = 64;
    private static final int MAX_IN_ALL = 256;

    private final TrackedObject object;
    private int elementsLeft = MAX_IN_ALL;

    BoundedMarker(TrackedObject object) {
      this.object = object;
    }

    @Override
    public void held(String field, Trace handle) {
      handle.heldBy(new OpenHandle.HeldBy(object, field));
    }

    @Override
    public boolean enters(Object container) {
      int size = sizeIfSafe(container);
      if (size > Math.min(MAX_IN_ONE_CONTAINER, elementsLeft)) {
        return false;
      }
      elementsLeft -= size;
      return true;
    }

    private static int sizeIfSafe(Object container) {
      if (container instanceof Optional || container instanceof Record) {
        return 1;
      }
      if (container instanceof Object[] array) {
        return array.length;
      }
      if (!SAFE_TO_READ.contains(container.getClass())) {
        return Integer.MAX_VALUE;
      }
      return container instanceof Map<?, ?> map ? map.size() : ((Collection<?>) container).size();
    }
  }

  private record FullMarker(TrackedObject object, HandleReader reader)
      implements FieldOwner.FieldVisitor {
    @Override
    public void held(String field, Trace handle) {
      handle.heldBy(new OpenHandle.HeldBy(object, field));
    }

    @Override
    public boolean enters(Object container) {
      return true;
    }

    /** The members of an untracked container count as being in its field. */
    @Override
    public void owns(String field, Object resource) {
      Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(2));
      Deque<Object> unvisited = new ArrayDeque<>(2);
      // Groups may nest to any depth, and in a circle.
      for (Object next = resource; next != null; next = unvisited.poll()) {
        if (seen.add(next)) {
          reader.read(next, new MemberMarker(this, field, unvisited));
        }
      }
    }
  }

  /** Marks one resource if it is tracked, and otherwise queues its members. */
  private static final class MemberMarker implements HandleReader.HandleVisitor {
    private final FullMarker marker;
    private final String field;
    private final Deque<Object> unvisited;
    private boolean isTracked;

    MemberMarker(FullMarker marker, String field, Deque<Object> unvisited) {
      this.marker = marker;
      this.field = field;
      this.unvisited = unvisited;
    }

    @Override
    public void tracked(Trace handle) {
      isTracked = true;
      marker.held(field, handle);
    }

    @Override
    public void untracked(Object owner, Placement placement) {}

    @Override
    public void member(Object resource) {
      if (!isTracked) {
        unvisited.add(resource);
      }
    }
  }
}
