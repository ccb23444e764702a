package dev.smartref.internal.slots;

import dev.smartref.internal.counts.ForgedWords;
import dev.smartref.internal.counts.Placement;

/** Reaches the count word of a lease, which is not that of the owner. */
public final class ForgedLeases {
  private ForgedLeases() {}

  /** Returns false if the placement is no lease. */
  public static boolean tryAddOwners(Placement placement, int owners) {
    if (placement instanceof Lease) {
      ForgedWords.add(Lease.FIELD, placement, owners, 0);
    }
    return placement instanceof Lease;
  }
}
