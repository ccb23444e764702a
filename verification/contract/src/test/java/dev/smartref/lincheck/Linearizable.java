package dev.smartref.lincheck;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.smartref.internal.intrusive.IntrusiveClasses;
import dev.smartref.kinds.Effort;
import java.util.IdentityHashMap;
import java.util.stream.Stream;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Options;
import org.jetbrains.lincheck.datastructures.StressOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks a class's operations against a sequential specification, in both of Lincheck's modes. */
@Tag("lincheck")
abstract class Linearizable {
  /** Lincheck numbers its threads from 1. */
  static final int THREADS = 3;

  abstract Class<?> specification();

  boolean isLockFree() {
    return true;
  }

  /** Operations that take many more steps than a count get fewer scenarios. */
  int scenarios(int usual) {
    return usual;
  }

  /** Few enough steps to try most interleavings, then enough to reach the end of a life. */
  @ParameterizedTest(name = "{0} threads of {1} operations")
  @MethodSource("searches")
  void modelChecking(int threads, int operations, int scenarios, int interleavings) {
    shaped(new ModelCheckingOptions(), threads, operations)
        // Lincheck cannot restore the static state of these between runs. They hold no counts.
        .addGuarantee(
            forClasses(
                    IntrusiveClasses.class.getName(),
                    "dev.smartref.internal.destruction.PerThread",
                    IdentityHashMap.class.getName())
                .allMethods()
                .ignore())
        .checkObstructionFreedom(isLockFree())
        .iterations(scenarios(scenarios))
        .invocationsPerIteration(interleavings)
        .check(getClass());
  }

  static Stream<Arguments> searches() {
    return Effort.THOROUGH
        ? Stream.of(arguments(2, 2, 30, 200), arguments(3, 3, 15, 30))
        : Stream.of(arguments(2, 2, 6, 25));
  }

  @Test
  @EnabledIfSystemProperty(named = "thorough", matches = "true")
  void stress() {
    shaped(new StressOptions(), 2, 4).iterations(20).invocationsPerIteration(200).check(getClass());
  }

  private <O extends Options<O, ?>> O shaped(O options, int threads, int operations) {
    // Nothing runs before or after, because that would be on a thread with another's number.
    return options
        .sequentialSpecification(specification())
        .threads(threads)
        .actorsPerThread(operations)
        .actorsBefore(0)
        .actorsAfter(0);
  }
}
