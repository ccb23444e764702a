package dev.smartref.samples.bench.async;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the benchmarks of this package, and prints each beside the one whose name adds "Rival". */
public final class AsyncReport {
  private static final String PACKAGE = AsyncReport.class.getPackageName() + ".";

  private AsyncReport() {}

  public static void main(String[] args) throws RunnerException {
    Map<String, Double> nanos = new TreeMap<>();
    // They take turns, so that a busy moment on the machine does not fall on one of them.
    for (int round = 0; round < 2 * Integer.getInteger("bench.forks", 1); round++) {
      for (RunResult result : new Runner(oneJvmEach()).run()) {
        String name = result.getParams().getBenchmark().substring(PACKAGE.length());
        // As in the main table: the median iteration of the fastest JVM.
        nanos.merge(name, result.getPrimaryResult().getStatistics().getPercentile(50), Math::min);
      }
    }
    System.out.println("| benchmark | ns | rival's | ratio |\n|---|---:|---:|---:|");
    nanos.forEach(
        (name, own) -> {
          Double rival = nanos.get(name + "Rival");
          if (rival != null) {
            print(name, own, rival);
          }
        });
  }

  private static void print(String name, double own, double rival) {
    System.out.printf(Locale.ROOT, "| %s | %.0f | %.0f | %.2f |%n", name, own, rival, own / rival);
  }

  private static Options oneJvmEach() {
    return new OptionsBuilder()
        .include(PACKAGE + ".*(" + System.getProperty("bench", "") + ")")
        .forks(1)
        .jvmArgs("-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch", "-XX:+UseG1GC")
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.NANOSECONDS)
        .warmupIterations(5)
        .warmupTime(TimeValue.milliseconds(200))
        .measurementIterations(5)
        .measurementTime(TimeValue.milliseconds(100))
        .verbosity(VerboseMode.SILENT)
        .shouldFailOnError(true)
        .build();
  }
}
