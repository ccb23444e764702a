package dev.smartref.internal.containers;

import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.handles.Keeper;
import dev.smartref.internal.leaks.Trace;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Consumer;

/** A group or a map, as owned fields and leak tracking see it. */
public abstract class Container extends Keeper {
  private final Contents contents;

  protected Container(Contents contents) {
    this.contents = contents;
    contents.startTracking();
  }

  /** A tracked container stands for its contents. Groups may nest to any depth, and in a circle. */
  @Override
  protected final void listTraces(Consumer<Trace> sink) {
    Set<Contents> seen = Collections.newSetFromMap(new IdentityHashMap<>(2));
    Deque<Contents> unvisited = new ArrayDeque<>(2);
    for (Contents next = contents; next != null; next = unvisited.poll()) {
      if (next.isClosed() || !seen.add(next)) {
        continue;
      }
      if (next.tracking != null) {
        sink.accept(next.tracking.trace());
        continue;
      }
      for (Object resource : next.resources()) {
        if (resource instanceof Container inner) {
          unvisited.add(inner.contents);
        } else {
          Handles.listTraces(resource, sink);
        }
      }
    }
  }

  @Override
  protected final void listResources(Consumer<Object> sink) {
    contents.resources().forEach(sink);
  }
}
