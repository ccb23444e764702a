package dev.smartref.internal.containers;

import static java.util.Objects.requireNonNull;

import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.leaks.FieldOwner;
import dev.smartref.internal.leaks.Trace;
import dev.smartref.internal.leaks.Tracker;
import org.jspecify.annotations.Nullable;

/**
 * Makes an unclosed container one leak, with its contents folded under it. It follows a group
 * through its moves, so the report says where the group was opened.
 */
final class ContainerTracking {
  private static final FieldOwner LISTER =
      (tracking, sink) -> ((ContainerTracking) tracking).list(sink);

  /** What a report shows in place of a field's name. */
  private final String place;

  /** Null only in an instance that {@link #start} drops. */
  private final @Nullable Trace trace;

  private volatile @Nullable Container contents;

  private ContainerTracking(Class<?> kind) {
    place = kind.getSimpleName();
    trace = Tracker.newContainer(kind, this, LISTER);
  }

  /** Null if tracking does not follow this container. */
  static @Nullable ContainerTracking start(Class<?> kind) {
    ContainerTracking tracking = Tracker.isOn() ? new ContainerTracking(kind) : null;
    return tracking == null || tracking.trace == null ? null : tracking;
  }

  void follow(Container current) {
    contents = current;
  }

  Trace trace() {
    return requireNonNull(trace);
  }

  /** The log reports a container after it is collected, when its contents cannot be listed. */
  void noteAdded(Object resource) {
    Handles.listTraces(resource, added -> added.heldIn(trace(), place));
  }

  private void list(FieldOwner.FieldVisitor sink) {
    Container current = contents;
    if (current != null && sink.enters(current)) {
      for (Object resource : current.resources()) {
        sink.owns(place, resource);
        Handles.listTraces(resource, held -> sink.held(place, held));
      }
    }
  }
}
