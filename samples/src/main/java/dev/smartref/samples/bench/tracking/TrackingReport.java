package dev.smartref.samples.bench.tracking;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs {@link Tracking} and prints its table. {@code -Dbench=REGEX} picks the work. */
public final class TrackingReport {
  private TrackingReport() {}

  public static void main(String[] args) throws IOException, RunnerException {
    Path folder = Files.createDirectories(Path.of(System.getProperty("bench.out", "target/bench")));
    Options options =
        new OptionsBuilder()
            .include(Tracking.class.getName() + "\\.(" + System.getProperty("bench", ".*") + ")")
            .param("frames", "0", "64")
            .mode(Mode.SingleShotTime)
            .timeUnit(TimeUnit.MICROSECONDS)
            .warmupIterations(Tracking.ITERATIONS)
            .measurementIterations(Tracking.ITERATIONS)
            .forks(1)
            // The serial collector counts its live bytes exactly.
            .jvmArgs(
                "-Xms512m",
                "-Xmx512m",
                "-XX:+AlwaysPreTouch",
                "-XX:+UseSerialGC",
                "-XX:MarkSweepDeadRatio=0",
                "-XX:TLABSize=16k",
                "-XX:-ResizeTLAB")
            .shouldFailOnError(true)
            .output(folder.resolve("Tracking.log").toString())
            .build();
    System.out.println(
        "| work | tracking | extra frames | µs | bytes retained |\n|---|---|---:|---:|---:|");
    for (RunResult run : new Runner(options).run()) {
      Result<?> bytes = run.getSecondaryResults().get("bytes");
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %s | %.2f | %.0f |%n",
          run.getPrimaryResult().getLabel(),
          run.getParams().getParam("mode"),
          run.getParams().getParam("frames"),
          run.getPrimaryResult().getStatistics().getPercentile(50),
          bytes == null ? 0 : bytes.getStatistics().getMean());
    }
  }
}
