package dev.smartref.samples.bench.containers;

import dev.smartref.RefGroup;
import dev.smartref.RefMap;
import dev.smartref.RefQueue;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Closes a container that holds the last owner of each of its objects. */
@State(Scope.Thread)
public class Closes {
  @Param({"250000", "1000000", "4000000"})
  public int size;

  /** A fresh group for each call. */
  @State(Scope.Thread)
  public static class FullGroup {
    RefGroup group;

    @Setup(Level.Invocation)
    public void fill(Closes closes) {
      group = RefGroup.open();
      for (int i = 0; i < closes.size; i++) {
        group.add(ResourceRef.make());
      }
    }
  }

  /** A fresh map for each call. */
  @State(Scope.Thread)
  public static class FullMap {
    RefMap<Integer, Resource> map;

    @Setup(Level.Invocation)
    public void fill(Closes closes) {
      map = RefMap.create();
      for (int key = 0; key < closes.size; key++) {
        map.store(key, ResourceRef.make());
      }
    }
  }

  /** A fresh queue for each call. */
  @State(Scope.Thread)
  public static class FullQueue {
    RefQueue<ResourceRef> queue;

    @Setup(Level.Invocation)
    public void fill(Closes closes) throws InterruptedException {
      queue = RefQueue.unbounded();
      for (int i = 0; i < closes.size; i++) {
        queue.put(ResourceRef.make());
      }
    }
  }

  @Benchmark
  public void queue(FullQueue full) {
    full.queue.close();
  }

  @Benchmark
  public void group(FullGroup full) {
    full.group.close();
  }

  @Benchmark
  public void map(FullMap full) {
    full.map.close();
  }
}
