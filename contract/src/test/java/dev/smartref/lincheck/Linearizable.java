package dev.smartref.lincheck;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import dev.smartref.internal.intrusive.IntrusiveClasses;
import java.util.IdentityHashMap;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Options;
import org.jetbrains.lincheck.datastructures.StressOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Checks a class's operations against a sequential specification, in both of Lincheck's modes. */
@Tag("lincheck")
abstract class Linearizable {
  /** Lincheck numbers its threads from 1. */
  static final int THREADS = 3;

  abstract Class<?> specification();

  @Test
  void modelChecking() {
    bounded(new ModelCheckingOptions())
        // Lincheck cannot restore the static state of these between runs. They hold no counts.
        .addGuarantee(
            forClasses(IntrusiveClasses.class.getName(), IdentityHashMap.class.getName())
                .allMethods()
                .ignore())
        .checkObstructionFreedom(true)
        .invocationsPerIteration(100)
        .check(getClass());
  }

  @Test
  void stress() {
    bounded(new StressOptions())
        .threads(2)
        .actorsPerThread(4)
        .invocationsPerIteration(200)
        .check(getClass());
  }

  private <O extends Options<O, ?>> O bounded(O options) {
    // Nothing runs before or after, because that would be on a thread with another's number.
    return options
        .sequentialSpecification(specification())
        .iterations(20)
        .threads(THREADS)
        .actorsPerThread(3)
        .actorsBefore(0)
        .actorsAfter(0);
  }
}
