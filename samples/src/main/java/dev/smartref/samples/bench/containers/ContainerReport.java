package dev.smartref.samples.bench.containers;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.util.ListStatistics;
import org.openjdk.jmh.util.Statistics;

/** Runs {@link LookUps} and {@link Closes}, and prints a table for each. */
public final class ContainerReport {
  private static final TimeValue ITERATION = TimeValue.milliseconds(200);

  private static final int ROUNDS = 9;

  private ContainerReport() {}

  public static void main(String[] args) throws IOException, RunnerException {
    // The look-ups take turns, so that a busy moment on the machine does not fall on one of them.
    Map<String, List<RunResult>> lookUps = new TreeMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (RunResult result : run(options(LookUps.class, "512m").mode(Mode.AverageTime).forks(1))) {
        lookUps.computeIfAbsent(name(result), name -> new ArrayList<>()).add(result);
      }
    }
    printLookUps(lookUps);
    printCloses(run(options(Closes.class, "2g").mode(Mode.SingleShotTime).forks(1)));
  }

  private static void printLookUps(Map<String, List<RunResult>> lookUps) {
    Statistics netty = iterations(requireNonNull(lookUps.get("netty")));
    System.out.println(
        "| look-up | median ns | times Netty | least ns | times Netty | most bytes |\n|---|---:|---:|---:|---:|---:|");
    lookUps.forEach(
        (name, results) -> {
          Statistics nanos = iterations(results);
          System.out.printf(
              Locale.ROOT,
              "| %s | %.1f | %.2f | %.1f | %.2f | %.0f |%n",
              name,
              nanos.getPercentile(50),
              nanos.getPercentile(50) / netty.getPercentile(50),
              nanos.getMin(),
              nanos.getMin() / netty.getMin(),
              results.stream().mapToDouble(ContainerReport::bytes).max().orElseThrow());
        });
  }

  private static Statistics iterations(List<RunResult> results) {
    return new ListStatistics(
        results.stream()
            .flatMap(result -> result.getAggregatedResult().getIterationResults().stream())
            .mapToDouble(iteration -> iteration.getPrimaryResult().getScore())
            .toArray());
  }

  private static void printCloses(Collection<RunResult> results) {
    System.out.println(
        "\n| container | entries | ns to close each | bytes to fill and close each |\n"
            + "|---|---:|---:|---:|");
    for (RunResult result : results) {
      int size = Integer.parseInt(result.getParams().getParam("size"));
      System.out.printf(
          Locale.ROOT,
          "| %s | %,d | %.1f | %.0f |%n",
          name(result),
          size,
          nanos(result) / size,
          bytes(result) / size);
    }
  }

  private static ChainedOptionsBuilder options(Class<?> benchmarks, String heap)
      throws IOException {
    Path folder = Files.createDirectories(Path.of(System.getProperty("bench.out", "target/bench")));
    return new OptionsBuilder()
        .include(benchmarks.getName())
        .timeUnit(TimeUnit.NANOSECONDS)
        .warmupIterations(4)
        .warmupTime(ITERATION)
        .measurementIterations(5)
        .measurementTime(ITERATION)
        .jvmArgs("-Xms" + heap, "-Xmx" + heap, "-XX:+AlwaysPreTouch", "-XX:+UseG1GC")
        .addProfiler(GCProfiler.class)
        .shouldFailOnError(true)
        .output(folder.resolve(benchmarks.getSimpleName() + ".log").toString());
  }

  private static Collection<RunResult> run(ChainedOptionsBuilder options) throws RunnerException {
    return new Runner(options.build()).run();
  }

  private static String name(RunResult result) {
    return result.getPrimaryResult().getLabel();
  }

  private static double nanos(RunResult result) {
    return result.getPrimaryResult().getStatistics().getPercentile(50);
  }

  private static double bytes(RunResult result) {
    return requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
        .getStatistics()
        .getPercentile(50);
  }
}
