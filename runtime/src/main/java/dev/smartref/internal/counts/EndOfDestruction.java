package dev.smartref.internal.counts;

import dev.smartref.internal.destruction.Destruction;
import dev.smartref.internal.destruction.Step;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/** The last step for an object with a deallocator, which it runs if no weak handle is left. */
public record EndOfDestruction(AtomicLongFieldUpdater<Object> field, Step deallocation)
    implements Step {
  @Override
  public void run(Object holder, Destruction destruction) {
    if (Counts.markDestroyed(field, holder)) {
      destruction.then(deallocation, holder);
    }
  }
}
