package dev.smartref.internal.slots;

import dev.smartref.internal.OutOfLine;
import dev.smartref.internal.counts.Placement;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The leases on one value of a read-mostly slot, one for each stripe that has read it.
 *
 * <p>While the value is in the slot, this keeps an owner on each lease. Retiring drops those, so a
 * lease ends with its last reader, and the object with its last lease.
 */
final class Leases {
  private static final Object RETIRED = new Object();

  private final Stripes stripes;
  private final Placement shared;
  private final Object target;

  /** Each goes from null to a lease to {@link #RETIRED}, and may skip the lease. */
  private final AtomicReferenceArray<Object> byStripe = new AtomicReferenceArray<>(Stripes.COUNT);

  Leases(Stripes stripes, Placement shared, Object target) {
    this.stripes = stripes;
    this.shared = shared;
    this.target = target;
  }

  /** Adds an owner and returns where it is counted. Null means that the value has left the slot. */
  @Nullable Placement tryRetain() {
    int stripe = stripes.ofCurrentThread();
    // Acquire: pairs with the compare-and-set in open.
    if (byStripe.get(stripe) instanceof Lease lease) {
      return lease.tryRetain(target) ? lease : null;
    }
    return Slowly.open(this, stripe);
  }

  /** The caller still holds the slot's own owner, so this destroys nothing. */
  void retire() {
    for (int stripe = 0; stripe < Stripes.COUNT; stripe++) {
      // Atomic against open: either this finds the lease or the reader fails to install it.
      if (byStripe.getAndSet(stripe, RETIRED) instanceof Lease lease) {
        lease.release(target);
      }
    }
  }

  private @Nullable Placement open(int stripe) {
    Lease lease = new Lease(shared, target);
    // The reader's own count comes before anyone else can see the lease, and so end it.
    lease.tryRetain(target);
    if (!shared.tryRetain(target)) {
      return null;
    }
    // A reader that loses keeps the owner that it took for the lease.
    return byStripe.compareAndSet(stripe, null, lease) ? lease : shared;
  }

  @SuppressWarnings("serial")
  private static final class Slowly extends OutOfLine {
    static @Nullable Placement open(Leases leases, int stripe) {
      return leases.open(stripe);
    }
  }
}
