package dev.smartref.internal.containers;

import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.handles.Keeper;
import dev.smartref.internal.leaks.Trace;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A group, a map, a queue or a future, as owned fields and leak tracking see it. */
public abstract class Container extends Keeper {
  /** Null unless leak tracking follows this. */
  private final @Nullable ContainerTracking tracking;

  /** For a new container, which reports name by the given class. */
  protected Container(Class<?> kind) {
    Closing.prepare();
    tracking = ContainerTracking.start(kind);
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

  /** {@link #noteClosed}, and then closes the contents, even if tracking finds the heap full. */
  final void closeAll(@Nullable Link contents) {
    try {
      noteClosed();
    } finally {
      Closing.all(contents);
    }
  }

  @Override
  protected final void listTraces(Consumer<Trace> sink) {
    if (tracking != null && !isClosed()) {
      sink.accept(tracking.trace());
    }
  }

  @Override
  protected final void listResources(Consumer<Object> sink) {
    resources().forEach(sink);
  }
}
