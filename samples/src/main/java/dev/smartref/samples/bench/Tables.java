package dev.smartref.samples.bench;

import com.google.gson.GsonBuilder;
import dev.smartref.samples.bench.contenders.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The measurements as text. */
final class Tables {
  private final List<Cell> cells;

  Tables(List<Cell> cells) {
    this.cells = cells;
  }

  String markdown() {
    List<List<String>> lines = new ArrayList<>();
    lines.add(line("ns per operation (bytes allocated)", Column::title));
    cells.stream()
        .map(Cell::row)
        .distinct()
        .forEach(row -> lines.add(line(row.title(), column -> text(row, column))));
    return format(lines) + "\n" + machine() + "\n";
  }

  /** The intrusive handles against {@code SharedRef} and against the best peer. */
  String ratios() {
    List<List<String>> lines = new ArrayList<>();
    lines.add(
        List.of(
            "time of the intrusive handles", "to SharedRef's", "to the best peer's", "which is"));
    List<Ratio> shared = Ratio.againstSharedRef(cells);
    for (Ratio peer : Ratio.againstBestPeer(cells)) {
      lines.add(
          List.of(
              peer.intrusive().row().title(),
              shared.stream()
                  .filter(each -> each.intrusive().equals(peer.intrusive()))
                  .map(Tables::text)
                  .findFirst()
                  .orElse(""),
              text(peer),
              peer.rival().column().title()));
    }
    return format(lines);
  }

  private static String text(Ratio ratio) {
    return String.format(Locale.ROOT, "%.2f", ratio.value());
  }

  /** A header and its rows, as Markdown. */
  static String format(List<List<String>> headerAndRows) {
    List<List<String>> lines = new ArrayList<>(headerAndRows);
    int[] widths = new int[lines.get(0).size()];
    Arrays.setAll(
        widths, i -> lines.stream().mapToInt(line -> line.get(i).length()).max().orElseThrow());
    lines.add(
        1,
        IntStream.range(0, widths.length)
            .mapToObj(i -> "-".repeat(widths[i] - 1) + (i == 0 ? "-" : ":"))
            .toList());

    StringBuilder text = new StringBuilder();
    for (List<String> line : lines) {
      for (int i = 0; i < widths.length; i++) {
        text.append(("| %" + (i == 0 ? "-" : "") + widths[i] + "s ").formatted(line.get(i)));
      }
      text.append("|\n");
    }
    return text.toString();
  }

  String json() {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("machine", machine());
    document.put("results", cells.stream().map(Result::new).toList());
    return new GsonBuilder().setPrettyPrinting().create().toJson(document) + "\n";
  }

  private record Result(
      String benchmark, int threads, String contender, double nanos, double bytes) {
    Result(Cell cell) {
      this(
          cell.row().name(),
          cell.row().threads(),
          cell.column().title(),
          cell.nanos(),
          cell.bytes());
    }
  }

  private static List<String> line(String first, Function<Column, String> rest) {
    return Stream.concat(Stream.of(first), Stream.of(Column.values()).map(rest)).toList();
  }

  private String text(Row row, Column column) {
    return cells.stream()
        .filter(cell -> cell.row().equals(row) && cell.column() == column)
        .map(cell -> String.format(Locale.ROOT, "%.1f (%.0f)", cell.nanos(), cell.bytes()))
        .findFirst()
        .orElse("");
  }

  private static String machine() {
    return "JDK %s, G1, %s on %s, %d cores."
        .formatted(
            System.getProperty("java.version"),
            System.getProperty("os.name"),
            System.getProperty("os.arch"),
            Runtime.getRuntime().availableProcessors());
  }
}
