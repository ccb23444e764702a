package dev.smartref.internal.tasks;

import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Passes one parcel from the thread that offers it to one that claims it, or discards it once if
 * the handover is abandoned first. The three may come in any order.
 *
 * @param <P> the type of the parcel
 */
final class Handover<P extends Handover.Parcel> {
  /** Something that must be used or discarded. */
  interface Parcel {
    /** Must not throw. */
    void discard();
  }

  private static final Parcel GONE = () -> {};

  /** Goes from null to the parcel to {@link #GONE}, and may skip the parcel. */
  private final AtomicReference<@Nullable Parcel> state = new AtomicReference<>();

  private final ReentrantLock discarding = new ReentrantLock();

  /** Returns false, having discarded the parcel, if the handover was abandoned. */
  boolean offer(P parcel) {
    if (state.compareAndSet(null, parcel)) {
      return true;
    }
    parcel.discard();
    return false;
  }

  /** The parcel, for one caller only. It never waits. */
  @SuppressWarnings({"unchecked", "ReferenceEquality"}) // Anything but GONE was offered.
  @Nullable P claim() {
    Parcel seen = state.get();
    return seen != null && seen != GONE && state.compareAndSet(seen, GONE) ? (P) seen : null;
  }

  /** Returns only when a waiting parcel has been discarded, even if another thread does that. */
  void abandon() {
    discarding.lock();
    try {
      Parcel waiting = state.getAndSet(GONE);
      if (waiting != null) {
        waiting.discard();
      }
    } finally {
      discarding.unlock();
    }
  }
}
