package dev.smartref.samples.bench;

import static dev.smartref.samples.bench.contenders.Column.BARE;
import static dev.smartref.samples.bench.contenders.Column.CONFINED;
import static dev.smartref.samples.bench.contenders.Column.ELASTICSEARCH;
import static dev.smartref.samples.bench.contenders.Column.INTRUSIVE;
import static dev.smartref.samples.bench.contenders.Column.LUCENE;
import static dev.smartref.samples.bench.contenders.Column.NETTY;
import static dev.smartref.samples.bench.contenders.Column.SHARED;

import dev.smartref.samples.bench.contenders.Column;
import java.util.List;

/**
 * One row of the comparison.
 *
 * @param name what {@code -Dbench} matches
 * @param title what the table shows
 * @param method the benchmark in {@link Work}
 * @param columns who takes part
 * @param threads how many run it at once
 * @param forks how many JVMs each column is measured in
 * @param leaks the value of {@code smartref.leaks}
 */
record Row(
    String name,
    String title,
    String method,
    List<Column> columns,
    int threads,
    int forks,
    String leaks) {
  static List<Row> all() {
    List<Column> everyone = List.of(Column.values());
    List<Column> withSlots = List.of(INTRUSIVE, SHARED, LUCENE);
    List<Column> handlesAndNetty = List.of(INTRUSIVE, CONFINED, SHARED, NETTY);
    Row make = of("make", "make and close", everyone);
    Row copy = of("copy", "copy and close", everyone);
    Row lock =
        of(
            "lock",
            "weak lock and close",
            List.of(INTRUSIVE, CONFINED, SHARED, ELASTICSEARCH, BARE));
    Row walk = of("walk", "copy, read and close among 2 million", everyone);
    Row tree = of("tree", "destroy a tree, per node", everyone).without(BARE);
    Row atomic = of("atomicSlot", "slot load and close, atomic", withSlots);
    Row readMostly = of("readMostlySlot", "slot load and close, read-mostly", withSlots);
    Row many = of("copyAmongMany", "copy and close among 4,096", List.of(INTRUSIVE));
    Row madeTracked = of("make", make.title, List.of(INTRUSIVE));
    return List.of(
        job("frames", "job: cut a pooled buffer into 64 frames", NETTY, 1),
        job("cache", "job: search a pinned value of a cache", ELASTICSEARCH, 1),
        job("index", "job: search an index that is replaced, 2 threads", LUCENE, 2),
        make,
        of("life", "make, one copy, two closes", everyone),
        copy,
        of("copyThroughBase", "copy and close, typed by a superclass", List.of(INTRUSIVE, NETTY)),
        of("copyAroundCall", "copy, call a method and close", handlesAndNetty),
        of("copyEscaping", "copy and close, handle escapes", handlesAndNetty),
        of("guardedCall", "call a guarded method", List.of(INTRUSIVE)),
        of("guardedAroundCall", "call a guarded method that calls a method", List.of(INTRUSIVE)),
        lock,
        // Where the objects land in memory differs from one JVM to the next.
        walk.withForks(3),
        tree,
        of("list", "destroy a list of 4,000 owners, per owner", everyone).without(BARE),
        atomic,
        readMostly,
        of("lookUp", "map load and close", List.of(INTRUSIVE, SHARED, NETTY)),
        make.onAllCores(),
        copy.without(CONFINED).onAllCores(),
        tree.onAllCores(),
        atomic.onAllCores(),
        readMostly.onAllCores(),
        many.withLeaks("off"),
        many.withLeaks("sample"),
        madeTracked.withLeaks("sample"));
  }

  private static Row of(String method, String title, List<Column> columns) {
    return new Row(method, title, method, columns, 1, 2, "off");
  }

  private static Row job(String method, String title, Column peer, int threads) {
    return new Row(method, title, method, List.of(INTRUSIVE, SHARED, peer), threads, 4, "off");
  }

  private Row without(Column column) {
    return new Row(
        name,
        title,
        method,
        columns.stream().filter(each -> each != column).toList(),
        threads,
        forks,
        leaks);
  }

  private Row withForks(int forks) {
    return new Row(name, title, method, columns, threads, forks, leaks);
  }

  private Row onAllCores() {
    int cores = Runtime.getRuntime().availableProcessors();
    return new Row(
        name + ".allCores",
        title + ", " + cores + " threads",
        method,
        columns,
        cores,
        forks,
        leaks);
  }

  private Row withLeaks(String mode) {
    return new Row(
        name + ".leaks." + mode, title + ", leaks=" + mode, method, columns, threads, forks, mode);
  }
}
