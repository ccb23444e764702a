package dev.smartref.builds.checker;

import java.util.Locale;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs {@link CheckingTime} in fresh JVMs and in a warm one, and prints the manual's table. */
public final class CheckingReport {
  private static final int RUNS = 3;
  private static final int WARM_UPS = 5;

  private CheckingReport() {}

  public static void main(String[] args) throws RunnerException {
    System.out.println("| JVM | input | javac | the checker | adds |\n|---|---|---|---|---|");
    print("fresh", RUNS, 0, 1);
    print("warm", 1, WARM_UPS, RUNS);
  }

  private static void print(String jvm, int forks, int warmUps, int iterations)
      throws RunnerException {
    Runner runner =
        new Runner(
            new OptionsBuilder()
                .include(CheckingTime.class.getName())
                .forks(forks)
                .warmupIterations(warmUps)
                .measurementIterations(iterations)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build());
    for (RunResult result : runner.run()) {
      double checker = result.getSecondaryResults().get("checker").getStatistics().getMean();
      double javac = result.getPrimaryResult().getScore() - checker;
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %.2f s | %.3f s | %.1f%% |%n",
          jvm,
          result.getParams().getParam("input"),
          javac,
          checker,
          100 * checker / javac);
    }
  }
}
