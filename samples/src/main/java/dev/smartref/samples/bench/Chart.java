package dev.smartref.samples.bench;

import static java.util.Objects.requireNonNull;

import dev.smartref.samples.bench.contenders.Column;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.renderer.category.BarRenderer;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.data.category.DefaultCategoryDataset;

/** The measurements as bars, each relative to the slowest of its row. */
final class Chart {
  /** By column: blues for smartref, warm colours for its peers, grey for the floor. */
  private static final int[] COLOURS = {
    0x08519c, 0x00a9b7, 0x9ecae1, 0xd94801, 0xfd8d3c, 0xf2c94c, 0x969696
  };

  private Chart() {}

  static void write(List<Cell> cells, Path file) throws IOException {
    Map<Row, Double> slowest =
        cells.stream().collect(Collectors.toMap(Cell::row, Cell::nanos, Math::max));
    DefaultCategoryDataset bars = new DefaultCategoryDataset();
    for (Cell cell : cells) {
      if (cell.row().columns().size() > 1) {
        for (Column column : Column.values()) {
          // Reserves each column's place, so that it has the same colour whatever ran.
          if (bars.getRowIndex(column.title()) < 0) {
            bars.addValue(null, column.title(), cell.row().title());
          }
        }
        bars.addValue(
            cell.nanos() / requireNonNull(slowest.get(cell.row())),
            cell.column().title(),
            cell.row().title());
      }
    }

    System.setProperty("java.awt.headless", "true");
    JFreeChart chart =
        ChartFactory.createBarChart(
            "Time, relative to the slowest in each row (shorter is faster)",
            "",
            "",
            bars,
            PlotOrientation.HORIZONTAL,
            true,
            false,
            false);
    CategoryPlot plot = chart.getCategoryPlot();
    plot.setBackgroundPaint(Color.WHITE);
    plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
    plot.getDomainAxis().setMaximumCategoryLabelWidthRatio(0.5f);
    plot.getDomainAxis().setLowerMargin(0.01);
    plot.getDomainAxis().setUpperMargin(0.01);
    BarRenderer renderer = (BarRenderer) plot.getRenderer();
    renderer.setBarPainter(new StandardBarPainter());
    renderer.setItemMargin(0);
    for (int i = 0; i < COLOURS.length; i++) {
      renderer.setSeriesPaint(i, new Color(COLOURS[i]));
    }
    ChartUtils.saveChartAsPNG(file.toFile(), chart, 900, 150 + 64 * bars.getColumnCount());
  }
}
