package dev.smartref.lincheck;

import dev.smartref.ConfinementException;
import dev.smartref.internal.counts.ControlBlock;
import dev.smartref.internal.counts.CountWords;
import dev.smartref.internal.counts.Counts;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jetbrains.lincheck.datastructures.ThreadIdGen;

/** The operations of {@link ConfinedCountsTest} on a bare count word. */
@Param(name = "thread", gen = ThreadIdGen.class)
public class ConfinedWordTest extends Linearizable {
  private final Object holder = new ControlBlock<>(null);
  private final int[] owners = new int[THREADS + 1];

  @Override
  Class<?> specification() {
    return ConfinedCountsTest.Specification.class;
  }

  @Operation
  public boolean adopt(@Param(name = "thread") int thread) {
    return Counts.adopt(CountWords.FIELD, holder, true) && ++owners[thread] > 0;
  }

  @Operation
  public String from(@Param(name = "thread") int thread) {
    try {
      return Counts.tryRetainConfinable(CountWords.FIELD, holder) && ++owners[thread] > 0
          ? "owner"
          : "empty";
    } catch (ConfinementException e) {
      return "refused";
    }
  }

  @Operation
  public void unconfine(@Param(name = "thread") int thread) {
    if (owners[thread] > 0) {
      Counts.unconfine(CountWords.FIELD, holder);
    }
  }

  @Operation
  public int useCount(@Param(name = "thread") int thread) {
    return owners[thread] > 0 ? Counts.strongCount(CountWords.FIELD, holder) : 0;
  }

  @Operation
  public void close(@Param(name = "thread") int thread) {
    if (owners[thread] > 0) {
      owners[thread]--;
      Counts.checkThread(CountWords.FIELD, holder);
      Counts.releaseConfinable(CountWords.FIELD, holder);
    }
  }
}
