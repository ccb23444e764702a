package dev.smartref.internal.containers;

import org.jspecify.annotations.Nullable;

/** What one {@link Container} holds. */
public abstract class Contents {
  /** Null unless leak tracking follows the container. */
  final @Nullable Tracking tracking;

  Contents(@Nullable Tracking tracking) {
    this.tracking = tracking;
  }

  abstract boolean isClosed();

  /** What is there now. It may race any other method. */
  abstract Iterable<? extends AutoCloseable> resources();

  /** Makes this what a leak report reads. It comes after the constructor. */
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

  /** For the one thread that closes the container. */
  final void noteClosed() {
    if (tracking != null) {
      tracking.trace().close();
    }
  }
}
