package dev.smartref.samples.bench;

import dev.smartref.samples.bench.contenders.Column;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * The intrusive handles beside their fastest rival in one row.
 *
 * @param intrusive their cell
 * @param rival the rival's
 */
record Ratio(Cell intrusive, Cell rival) {
  static List<Ratio> againstSharedRef(List<Cell> cells) {
    return against(cells, Set.of(Column.SHARED));
  }

  static List<Ratio> againstBestPeer(List<Cell> cells) {
    return against(cells, Set.of(Column.NETTY, Column.ELASTICSEARCH, Column.LUCENE));
  }

  /** Below one, the intrusive handles are faster. */
  double value() {
    return intrusive.nanos() / rival.nanos();
  }

  private static List<Ratio> against(List<Cell> cells, Set<Column> rivals) {
    return cells.stream()
        .filter(cell -> cell.column() == Column.INTRUSIVE)
        .flatMap(
            intrusive ->
                cells.stream()
                    .filter(
                        cell ->
                            cell.row().equals(intrusive.row()) && rivals.contains(cell.column()))
                    .min(Comparator.comparingDouble(Cell::nanos))
                    .map(rival -> new Ratio(intrusive, rival))
                    .stream())
        .toList();
  }
}
