package dev.smartref.samples.bench.contenders;

import java.util.function.Function;
import java.util.function.IntFunction;

/** The contenders, in the order of the table. */
@SuppressWarnings("ImmutableEnumChecker")
public enum Column {
  INTRUSIVE("intrusive", IntrusiveHandles::new),
  CONFINED("confined", ConfinedHandles::new),
  SHARED("SharedRef", SharedHandles::new),
  NETTY("Netty", NettyCounts::new),
  ELASTICSEARCH("Elasticsearch", ElasticsearchCounts::new),
  LUCENE("Lucene", LuceneCounts::new),
  BARE("bare atomics", BareAtomics::new);

  private final String title;
  private final IntFunction<Contender> factory;

  Column(String title, IntFunction<Contender> factory) {
    this.title = title;
    this.factory = factory;
  }

  public String title() {
    return title;
  }

  /** Creates the contender with its objects, in a JVM that has seen other kinds of handle. */
  public Contender create(int objects) {
    return prepare(column -> factory.apply(objects));
  }

  /** Likewise for this column's form of any other work. */
  public <T> T prepare(Function<Column, T> work) {
    RealProgram.runOnce();
    return work.apply(this);
  }
}
