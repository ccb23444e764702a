package dev.smartref.samples.bench;

import dev.smartref.samples.bench.containers.LookUps;
import dev.smartref.samples.bench.contenders.Column;
import dev.smartref.samples.bench.contenders.Contender;
import dev.smartref.samples.bench.jobs.Cache;
import dev.smartref.samples.bench.jobs.Frames;
import dev.smartref.samples.bench.jobs.Index;
import java.io.IOException;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The benchmarks. Every contender runs the same body; {@link Row} says who runs which, and how. */
@State(Scope.Benchmark)
public class Work {
  private static final int HEAP_OBJECTS = 2_000_000;
  private static final int TREE_DEPTH = 12;
  private static final int LIST_OWNERS = 4_000;

  @Param public Column column;

  /** A few objects that all threads share. */
  @State(Scope.Benchmark)
  public static class Few {
    Contender contender;

    @Setup
    public void create(Work work) {
      contender = work.column.create(1);
    }
  }

  /** Far more objects than the caches hold. */
  @State(Scope.Benchmark)
  public static class Heap {
    Contender contender;

    @Setup
    public void create(Work work) {
      contender = work.column.create(HEAP_OBJECTS);
      // Long-lived objects have been moved by the collector, and it must not start during the run.
      System.gc();
    }
  }

  /** A fresh tree for each call. */
  @State(Scope.Thread)
  public static class Tree {
    AutoCloseable root;

    @Setup(Level.Invocation)
    public void grow(Few few) {
      root = few.contender.tree(TREE_DEPTH);
    }
  }

  /** A fresh list for each call. */
  @State(Scope.Thread)
  public static class Owners {
    AutoCloseable holder;

    @Setup(Level.Invocation)
    public void fill(Few few) {
      holder = few.contender.list(LIST_OWNERS);
    }
  }

  /** A slot that all threads read. */
  @State(Scope.Benchmark)
  public static class Slots {
    IntSupplier atomic;
    IntSupplier readMostly;

    @Setup
    public void create(Few few) {
      atomic = few.contender.slotReader(false);
      readMostly = few.contender.slotReader(true);
    }
  }

  /** A thread's own random indexes. */
  @State(Scope.Thread)
  public static class Indexes {
    final SplittableRandom random = new SplittableRandom();
  }

  /** A pool and its queue of frames. */
  @State(Scope.Thread)
  public static class FramesJob {
    Frames job;

    @Setup
    public void create(Work work) {
      job = work.column.prepare(Frames::of);
    }
  }

  /** A full cache. */
  @State(Scope.Thread)
  public static class CacheJob {
    Cache job;

    @Setup
    public void create(Work work) {
      job = work.column.prepare(Cache::of);
    }

    @TearDown
    public void close() {
      job.close();
    }
  }

  /** An index that all threads search. */
  @State(Scope.Benchmark)
  public static class IndexJob {
    Index job;

    @Setup
    public void create(Work work) {
      job = work.column.prepare(Index::of);
    }

    @TearDown
    public void close() {
      job.close();
    }
  }

  /** A full map. */
  @State(Scope.Thread)
  public static class Keys {
    IntSupplier job;

    @Setup
    public void create(Work work) {
      job = work.column.prepare(LookUps::of);
    }
  }

  @Benchmark
  public int frames(FramesJob frames) {
    return frames.job.getAsInt();
  }

  @Benchmark
  public int cache(CacheJob cache) {
    return cache.job.getAsInt();
  }

  @Benchmark
  public int index(IndexJob index, Indexes indexes) throws IOException {
    return index.job.run(indexes.random);
  }

  @Benchmark
  public int lookUp(Keys keys) {
    return keys.job.getAsInt();
  }

  @Benchmark
  public Object make(Few few) {
    return few.contender.makeAndClose();
  }

  @Benchmark
  public Object life(Few few) {
    return few.contender.liveBriefly();
  }

  @Benchmark
  public int copy(Few few) {
    return few.contender.copyAndClose();
  }

  @Benchmark
  public int copyThroughBase(Few few) {
    return few.contender.copyAndCloseThroughBase();
  }

  @Benchmark
  public int copyAroundCall(Few few) {
    return few.contender.copyCallAndClose();
  }

  @Benchmark
  public Object copyEscaping(Few few) {
    return few.contender.copyAndCloseEscaping();
  }

  @Benchmark
  public int guardedCall(Few few) {
    return few.contender.callGuarded();
  }

  @Benchmark
  public int guardedAroundCall(Few few) {
    return few.contender.callGuardedAroundCall();
  }

  @Benchmark
  public int lock(Few few) {
    return few.contender.lockAndClose();
  }

  @Benchmark
  public int walk(Heap heap, Indexes indexes) {
    return heap.contender.visit(indexes.random.nextInt(HEAP_OBJECTS));
  }

  @Benchmark
  @OperationsPerInvocation((1 << TREE_DEPTH) - 1)
  public void tree(Tree tree) throws Exception {
    tree.root.close();
  }

  @Benchmark
  @OperationsPerInvocation(LIST_OWNERS)
  public void list(Owners owners) throws Exception {
    owners.holder.close();
  }

  @Benchmark
  public int atomicSlot(Slots slots) {
    return slots.atomic.getAsInt();
  }

  @Benchmark
  public int readMostlySlot(Slots slots) {
    return slots.readMostly.getAsInt();
  }

  /** Over many objects, because tracking samples by object. */
  @Benchmark
  public int copyAmongMany(Many many) {
    return many.contender.visit(many.next++ & (Many.OBJECTS - 1));
  }

  /** Enough objects for some to be sampled, and few enough to stay in the caches. */
  @State(Scope.Thread)
  public static class Many {
    static final int OBJECTS = 4096;

    Contender contender;
    int next;

    @Setup
    public void create(Work work) {
      contender = work.column.create(OBJECTS);
    }
  }
}
