package dev.smartref.builds.time;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Prints what the processor and the checker add to a compilation. */
public final class TimeReport {
  private static final int RUNS = 3;

  private TimeReport() {}

  public static void main(String[] args) throws RunnerException {
    printProcessing();
    printChecking();
  }

  private static void printProcessing() throws RunnerException {
    Map<String, Double> seconds =
        inFreshJvms(ProcessingTime.class).stream()
            .collect(
                Collectors.toMap(
                    result -> result.getParams().getParam("annotated"),
                    result -> result.getPrimaryResult().getStatistics().getMin()));
    double annotated = seconds.get("true");
    double plain = seconds.get("false");
    System.out.printf(
        Locale.ROOT,
        "%d classes: %.1f s annotated and %.1f s not, so each annotation adds %.0f ms.%n%n",
        ProcessingTime.CLASSES,
        annotated,
        plain,
        1000 * (annotated - plain) / ProcessingTime.CLASSES);
  }

  private static void printChecking() throws RunnerException {
    System.out.println("| input | javac | the checker | adds |\n|---|---|---|---|");
    for (RunResult result : inFreshJvms(CheckingTime.class)) {
      BenchmarkResult fastest =
          Collections.min(
              result.getBenchmarkResults(),
              Comparator.comparingDouble(jvm -> jvm.getPrimaryResult().getScore()));
      double checker = fastest.getSecondaryResults().get("checker").getScore();
      double javac = fastest.getPrimaryResult().getScore() - checker;
      System.out.printf(
          Locale.ROOT,
          "| %s | %.2f s | %.2f s | %.0f%% |%n",
          result.getParams().getParam("input"),
          javac,
          checker,
          100 * checker / javac);
    }
  }

  /** Each compilation starts cold, as under Maven. */
  private static Collection<RunResult> inFreshJvms(Class<?> benchmark) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(benchmark.getName())
                .forks(RUNS)
                .warmupIterations(0)
                .measurementIterations(1)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build())
        .run();
  }
}
