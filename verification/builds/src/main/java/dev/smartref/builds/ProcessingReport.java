package dev.smartref.builds;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs {@link ProcessingTime} at two sizes, and prints the manual's table. The sizes alternate, so
 * that a change in the machine's speed reaches both.
 */
public final class ProcessingReport {
  private static final int SMALL = 200;
  private static final int LARGE = 2_000;
  private static final int WARM_UP_PAIRS = 2;
  private static final int MEASURED_PAIRS = 4;

  private enum Jvm {
    /** As in a build that starts its own. */
    FRESH,
    /** As in a daemon, where no start-up time hides the growth. */
    WARM
  }

  /** Runs of the two sizes that followed one another. */
  private record Pair(List<IterationResult> small, List<IterationResult> large) {}

  private record Runs(Jvm jvm, List<Pair> pairs) {
    void printWhole(String what) {
      print(what, result -> result.getPrimaryResult().getScore());
    }

    void printPart(String what, String counter) {
      print(what, result -> result.getSecondaryResults().get(counter).getScore());
    }

    private void print(String what, ToDoubleFunction<IterationResult> seconds) {
      double few = mean(pairs, pair -> mean(pair.small(), seconds));
      double many = mean(pairs, pair -> mean(pair.large(), seconds));
      DoubleSummaryStatistics ratios =
          pairs.stream()
              .mapToDouble(pair -> mean(pair.large(), seconds) / mean(pair.small(), seconds))
              .summaryStatistics();
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %.2f s | %.1f s | %.1f | %.1f to %.1f |%n",
          jvm.name().toLowerCase(Locale.ROOT),
          what,
          few,
          many,
          many / few,
          ratios.getMin(),
          ratios.getMax());
    }
  }

  private ProcessingReport() {}

  public static void main(String[] arguments) throws RunnerException {
    System.out.printf(
        Locale.ROOT, "| JVM | timed | %,d classes | %,d classes | ratio | range |%n", SMALL, LARGE);
    System.out.println("|---|---|---|---|---|---|");
    for (Jvm jvm : Jvm.values()) {
      run(jvm, "compile").printWhole("the whole compilation");
      Runs processing = run(jvm, "process");
      processing.printWhole("`javac -proc:only`");
      processing.printPart("of that, the processor", "own");
      processing.printPart("of that, javac's `Filer`", "filer");
      run(jvm, "control").printWhole("`javac -proc:only` with the control");
    }
  }

  private static Runs run(Jvm jvm, String benchmark) throws RunnerException {
    return new Runs(jvm, jvm == Jvm.FRESH ? freshPairs(benchmark) : warmPairs(benchmark));
  }

  private static List<Pair> freshPairs(String benchmark) throws RunnerException {
    List<Pair> pairs = new ArrayList<>();
    while (pairs.size() < MEASURED_PAIRS) {
      pairs.add(
          new Pair(fork(benchmark, List.of(SMALL), 0, 1), fork(benchmark, List.of(LARGE), 0, 1)));
    }
    return pairs;
  }

  private static List<Pair> warmPairs(String benchmark) throws RunnerException {
    // As many classes at either size, so that both meet as much noise.
    List<Integer> cycle = new ArrayList<>(Collections.nCopies(LARGE / SMALL, SMALL));
    cycle.add(LARGE);
    List<IterationResult> results = fork(benchmark, cycle, WARM_UP_PAIRS, MEASURED_PAIRS);
    List<Pair> pairs = new ArrayList<>();
    for (int end = cycle.size(); end <= results.size(); end += cycle.size()) {
      pairs.add(
          new Pair(results.subList(end - cycle.size(), end - 1), results.subList(end - 1, end)));
    }
    return pairs;
  }

  /** Goes through the sizes in one new JVM, and returns the measured runs in order. */
  private static List<IterationResult> fork(
      String benchmark, List<Integer> sizes, int warmUpCycles, int measuredCycles)
      throws RunnerException {
    Options options =
        new OptionsBuilder()
            .include(ProcessingTime.class.getName() + "." + benchmark + "$")
            .param("sizes", sizes.stream().map(Object::toString).collect(joining(" ")))
            .forks(1)
            .warmupIterations(warmUpCycles * sizes.size())
            .measurementIterations(measuredCycles * sizes.size())
            // Otherwise a small run pays for the garbage of the large one before it.
            .shouldDoGC(true)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    return new Runner(options)
        .runSingle().getBenchmarkResults().stream()
            .flatMap(fork -> fork.getIterationResults().stream())
            .toList();
  }

  private static <T> double mean(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).average().orElseThrow();
  }
}
