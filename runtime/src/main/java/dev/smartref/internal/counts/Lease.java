package dev.smartref.internal.counts;

import dev.smartref.internal.Calls;
import dev.smartref.internal.Unchecked;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/**
 * One owner of an object, shared out through a count word on a cache line of its own. The handles
 * that one reader gets from a read-mostly slot count here, where no other core writes.
 */
public final class Lease extends PaddedWord implements Placement {
  // Not final: see Calls.
  @SuppressWarnings("FieldCanBeFinal")
  private static MethodHandle outOfLineRelease =
      Calls.find(MethodHandles.lookup(), Placement.class, "release");

  private final Placement shared;

  // With PaddedWord's own, this keeps the word 128 bytes from any other object: some processors
  // fetch cache lines in pairs.
  long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14;

  /** Takes over one owner of the shared counts, and starts with one owner itself. */
  public Lease(Placement shared, Object target) {
    this.shared = shared.anchor(target);
    Counts.adoptNew(FIELD, this, false);
  }

  @Override
  public AtomicLongFieldUpdater<Object> field() {
    return FIELD;
  }

  @Override
  public Object holder(Object target) {
    return this;
  }

  @Override
  public boolean tryRetain(Object target) {
    return Counts.tryRetain(FIELD, this);
  }

  @Override
  public void release(Object target) {
    try {
      if (Counts.release(FIELD, this)) {
        outOfLineRelease.invokeExact(shared, target);
      }
    } catch (Throwable e) {
      throw Unchecked.rethrow(e);
    }
  }

  @Override
  public Placement shared() {
    return shared;
  }
}
