package dev.smartref.samples.bench;

import dev.smartref.samples.bench.contenders.Column;
import dev.smartref.samples.bench.contenders.FirstUse;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Times {@link FirstUse} in fresh JVMs. JMH's own start-up would do half of the work beforehand.
 */
final class StartUp {
  /** What {@code -Dbench} matches. */
  static final String NAME = "startUp";

  private static final int LAUNCHES = 11;
  private static final List<Column> COLUMNS =
      List.of(Column.INTRUSIVE, Column.SHARED, Column.NETTY);

  private StartUp() {}

  static String markdown() throws IOException {
    List<String> header = new ArrayList<>(List.of("ms, in a fresh JVM"));
    List<String> first = new ArrayList<>(List.of("a program's first make and close"));
    List<String> further = new ArrayList<>(List.of("each further class"));
    for (Column column : COLUMNS) {
      List<List<Long>> launches = new ArrayList<>();
      for (int i = 0; i < LAUNCHES; i++) {
        launches.add(launch(column));
      }
      header.add(column.title());
      first.add(median(launches, 0));
      further.add(median(launches, 1));
    }
    return Tables.format(List.of(header, first, further));
  }

  private static List<Long> launch(Column column) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-cp",
                System.getProperty("java.class.path"),
                FirstUse.class.getName(),
                column.name())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (BufferedReader output = process.inputReader()) {
      return output.lines().map(Long::valueOf).toList();
    }
  }

  private static String median(List<List<Long>> launches, int line) {
    long nanos =
        launches.stream().map(launch -> launch.get(line)).sorted().toList().get(LAUNCHES / 2);
    return String.format(Locale.ROOT, "%.1f", nanos / 1e6);
  }
}
