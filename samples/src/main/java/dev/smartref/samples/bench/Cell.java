package dev.smartref.samples.bench;

import dev.smartref.samples.bench.contenders.Column;

/**
 * One measurement.
 *
 * @param row the work
 * @param column who did it
 * @param nanos the median time of one operation, in the fastest fork
 * @param bytes what one operation allocated
 */
record Cell(Row row, Column column, double nanos, double bytes) {
  /** Other work on the machine only ever adds time. Bytes are no noise, so the most counts. */
  Cell merge(Cell other) {
    return new Cell(row, column, Math.min(nanos, other.nanos), Math.max(bytes, other.bytes));
  }
}
