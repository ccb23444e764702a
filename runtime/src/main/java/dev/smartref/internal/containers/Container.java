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

/** A group or a map, as owned fields and leak tracking see it. */
public abstract class Container extends Keeper {
  /** Null unless leak tracking follows this. */
  final @Nullable Tracking tracking;

  Container(@Nullable Tracking tracking) {
    this.tracking = tracking;
  }

  abstract boolean isClosed();

  /** What is there now. It may race any other method. */
  abstract List<? extends AutoCloseable> resources();

  /** Makes this what a leak report reads. It ends a constructor. */
  final void startTracking() {
    if (tracking != null) {
      tracking.follow(this);
    }
  }

  final void noteAdded(Object resource) {
    if (tracking != null) {
      tracking.noteAdded(resource);
    }
  }

  /** For the one thread that closes this. */
  final void noteClosed() {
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
