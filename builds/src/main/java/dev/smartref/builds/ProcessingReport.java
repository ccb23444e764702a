package dev.smartref.builds;

import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs {@link ProcessingTime} at two sizes, and prints the manual's table. */
public final class ProcessingReport {
  private static final int SMALL = 200;
  private static final int LARGE = 2_000;

  // Counted in classes, so that the JIT has seen as much work at either size.
  private static final int WARM_UP_CLASSES = 3 * LARGE;
  private static final int MEASURED_CLASSES = 4 * LARGE;

  private enum Jvm {
    /** As in a build that starts its own. */
    FRESH,
    /** As in a daemon, where no start-up time hides the growth. */
    WARM
  }

  private record Runs(Jvm jvm, RunResult small, RunResult large) {
    void printWhole(String what) {
      print(what, result -> result.getPrimaryResult().getScore());
    }

    void printPart(String what, String counter) {
      print(what, result -> result.getSecondaryResults().get(counter).getStatistics().getMean());
    }

    private void print(String what, ToDoubleFunction<RunResult> seconds) {
      double few = seconds.applyAsDouble(small);
      double many = seconds.applyAsDouble(large);
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %.3f s | %.2f s | %.1f |%n",
          jvm.name().toLowerCase(Locale.ROOT),
          what,
          few,
          many,
          many / few);
    }
  }

  private ProcessingReport() {}

  public static void main(String[] arguments) throws RunnerException {
    System.out.printf(
        Locale.ROOT, "| JVM | timed | %,d classes | %,d classes | ratio |%n", SMALL, LARGE);
    System.out.println("|---|---|---|---|---|");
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
    return new Runs(jvm, run(jvm, benchmark, SMALL), run(jvm, benchmark, LARGE));
  }

  private static RunResult run(Jvm jvm, String benchmark, int classes) throws RunnerException {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(ProcessingTime.class.getName() + "." + benchmark + "$")
            .param("classes", Integer.toString(classes))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    if (jvm == Jvm.FRESH) {
      options.forks(3).warmupIterations(0).measurementIterations(1);
    } else {
      options
          .forks(1)
          .warmupIterations(WARM_UP_CLASSES / classes)
          .measurementIterations(MEASURED_CLASSES / classes);
    }
    return new Runner(options.build()).runSingle();
  }
}
