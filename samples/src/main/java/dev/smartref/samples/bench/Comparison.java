package dev.smartref.samples.bench;

import static java.util.Objects.requireNonNull;

import dev.smartref.samples.bench.contenders.Column;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs the rows that {@code -Dbench} picks, prints the table, and writes it with two charts. */
public final class Comparison {
  private static final TimeValue WARM_UP = TimeValue.milliseconds(150);
  private static final TimeValue ITERATION = TimeValue.milliseconds(100);

  private Comparison() {}

  public static void main(String[] args) throws IOException, RunnerException {
    String picked = System.getProperty("bench", ".*");
    List<Row> rows = pick(picked);
    int forkFactor = Integer.parseInt(System.getProperty("bench.forks", "1"));
    Path folder = Files.createDirectories(Path.of(System.getProperty("bench.out", "target/bench")));

    int total = rows.stream().mapToInt(row -> row.columns().size()).sum();
    List<Cell> cells = new ArrayList<>();
    for (Row row : rows) {
      for (Cell cell : measure(row, row.forks() * forkFactor, folder)) {
        cells.add(cell);
        System.out.printf(
            Locale.ROOT,
            "[%2d/%d] %-26s %-13s %8.1f ns%n",
            cells.size(),
            total,
            row.name(),
            cell.column().title(),
            cell.nanos());
      }
    }

    Tables table = new Tables(cells);
    String markdown =
        table.ratios()
            + "\n"
            + table.markdown()
            + (StartUp.NAME.matches(picked) ? "\n" + StartUp.markdown() : "");
    System.out.println();
    System.out.println(markdown);
    Files.writeString(folder.resolve("comparison.md"), markdown);
    Files.writeString(folder.resolve("comparison.json"), table.json());
    Chart.write(
        "SharedRef", Ratio.againstSharedRef(cells), folder.resolve("against-sharedref.png"));
    Chart.write(
        "the best peer in each row",
        Ratio.againstBestPeer(cells),
        folder.resolve("against-peers.png"));
    System.out.println("Written to " + folder);
  }

  static List<Row> pick(String regex) {
    List<Row> rows = Row.all().stream().filter(row -> row.name().matches(regex)).toList();
    if (rows.isEmpty() && !StartUp.NAME.matches(regex)) {
      throw new IllegalArgumentException(
          "-Dbench="
              + regex
              + " matches none of "
              + Row.all().stream().map(Row::name).toList()
              + " or "
              + StartUp.NAME);
    }
    return rows;
  }

  /** The columns take turns, so that other work on the machine does not slow one of them alone. */
  private static Collection<Cell> measure(Row row, int forks, Path folder) throws RunnerException {
    Map<Column, Cell> cells = new EnumMap<>(Column.class);
    for (int fork = 0; fork < forks; fork++) {
      for (Column column : row.columns()) {
        cells.merge(column, measureOnce(row, column, folder), Cell::merge);
      }
    }
    return cells.values();
  }

  private static Cell measureOnce(Row row, Column column, Path folder) throws RunnerException {
    Options options =
        new OptionsBuilder()
            .include(Pattern.quote(Work.class.getName() + "." + row.method()) + "$")
            .param("column", column.name())
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .threads(row.threads())
            .forks(1)
            // With every core busy, the JIT takes longer.
            .warmupIterations(row.threads() == 1 ? 4 : 8)
            .warmupTime(WARM_UP)
            .measurementIterations(5)
            .measurementTime(ITERATION)
            // Without a heap that is touched beforehand, page faults swamp whatever allocates.
            .jvmArgs(
                "-Xms512m",
                "-Xmx512m",
                "-XX:+AlwaysPreTouch",
                "-XX:+UseG1GC",
                "-Dsmartref.leaks=" + row.leaks())
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .output(folder.resolve("last-run.log").toString())
            .build();
    RunResult result = new Runner(options).runSingle();
    double bytes =
        requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
            .getStatistics()
            .getPercentile(50);
    return new Cell(
        row, column, result.getPrimaryResult().getStatistics().getPercentile(50), bytes);
  }
}
