package dev.smartref.samples.bench;

import dev.smartref.samples.bench.contenders.Column;

/**
 * One measurement.
 *
 * @param row the work
 * @param column who did it
 * @param nanos the median time of one operation, over all iterations of all forks
 * @param bytes what one operation allocated
 */
record Cell(Row row, Column column, double nanos, double bytes) {}
