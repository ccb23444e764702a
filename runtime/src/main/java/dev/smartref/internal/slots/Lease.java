package dev.smartref.internal.slots;

import dev.smartref.internal.counts.Counts;
import dev.smartref.internal.counts.NotInlined;
import dev.smartref.internal.counts.Placement;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/**
 * One owner of an object, shared out through a count word on a cache line of its own. The handles
 * that one reader gets from a read-mostly slot count here, where no other core writes.
 */
final class Lease extends PaddedWord implements Placement {
  private final Placement shared;

  // With PaddedWord's own, this keeps the word 128 bytes from any other object: some processors
  // fetch cache lines in pairs.
  long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14;

  /** Takes over one owner of the shared counts, and starts with one owner itself. */
  Lease(Placement shared, Object target) {
    this.shared = shared.anchor(target);
    Counts.adoptNew(FIELD, this, false);
  }

  @Override
  public AtomicLongFieldUpdater<Object> field() {
    return shared.field();
  }

  @Override
  public Object owner(Object target) {
    return shared.owner(target);
  }

  @Override
  public boolean tryRetain(Object target) {
    return Counts.tryRetain(FIELD, this);
  }

  @Override
  public void release(Object target) {
    if (Counts.release(FIELD, this)) {
      NotInlined.release(shared, target);
    }
  }

  @Override
  public Placement home() {
    return shared.home();
  }
}
