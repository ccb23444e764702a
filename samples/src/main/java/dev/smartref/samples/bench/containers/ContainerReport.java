package dev.smartref.samples.bench.containers;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs {@link Closes}, and prints its table. */
public final class ContainerReport {

  private ContainerReport() {}

  public static void main(String[] args) throws IOException, RunnerException {
    printCloses(new Runner(options()).run());
  }

  private static void printCloses(Collection<RunResult> results) {
    System.out.println(
        "| container | entries | ns to close each | bytes to fill and close each |\n"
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

  private static Options options() throws IOException {
    Path folder = Files.createDirectories(Path.of(System.getProperty("bench.out", "target/bench")));
    return new OptionsBuilder()
        .include(Closes.class.getName())
        .mode(Mode.SingleShotTime)
        .forks(1)
        .timeUnit(TimeUnit.NANOSECONDS)
        .warmupIterations(4)
        .measurementIterations(5)
        .jvmArgs("-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch", "-XX:+UseG1GC")
        .addProfiler(GCProfiler.class)
        .shouldFailOnError(true)
        .output(folder.resolve("Closes.log").toString())
        .build();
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
