package dev.smartref.internal.containers;

import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.handles.Keeper;
import dev.smartref.internal.leaks.Trace;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A group, a map, a queue or a future, as owned fields and leak tracking see it. */
public abstract class Container extends Keeper {
  /** Null unless leak tracking follows this. */
  private final @Nullable Tracking tracking;

  /** For a new container, which reports name by the given class. */
  protected Container(Class<?> kind) {
    tracking = Tracking.start(kind);
  }

  /** For a container that takes the place of another, or with null of a closed one. */
  protected Container(@Nullable Container source) {
    tracking = source == null ? null : source.tracking;
    if (tracking != null) {
      // The container has left any field that it was in.
      tracking.trace().moved();
    }
  }

  protected abstract boolean isClosed();

  /** What is there now. It may race any other method. */
  protected abstract List<? extends AutoCloseable> resources();

  protected final boolean isTracked() {
    return tracking != null;
  }

  /** Makes this what a leak report reads. It ends a constructor. */
  protected final void startTracking() {
    if (tracking != null) {
      tracking.follow(this);
    }
  }

  protected final void noteAdded(Object resource) {
    if (tracking != null) {
      tracking.noteAdded(resource);
    }
  }

  /** For a resource that has been given to a caller. */
  protected final void noteRemoved(Object resource) {
    if (tracking != null) {
      Handles.listTraces(resource, Trace::moved);
    }
  }

  /** For the one thread that closes this. */
  protected final void noteClosed() {
    if (tracking != null) {
      tracking.trace().close();
    }
  }

  /** A tracked container stands for its contents. Groups may nest to any depth, and in a circle. */
  @Override
  protected final void listTraces(Consumer<Trace> sink) {
    Set<Container> seen = Collections.newSetFromMap(new IdentityHashMap<>(2));
    Deque<Container> unvisited = new ArrayDeque<>(2);
    for (Container next = this; next != null; next = unvisited.poll()) {
      if (next.isClosed() || !seen.add(next)) {
        continue;
      }
      if (next.tracking != null) {
        sink.accept(next.tracking.trace());
        continue;
      }
      for (Object resource : next.resources()) {
        if (resource instanceof Container inner) {
          unvisited.add(inner);
        } else {
          Handles.listTraces(resource, sink);
        }
      }
    }
  }

  @Override
  protected final void listResources(Consumer<Object> sink) {
    resources().forEach(sink);
  }
}
