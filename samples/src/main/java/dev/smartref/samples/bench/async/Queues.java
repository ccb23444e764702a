package dev.smartref.samples.bench.async;

import static java.util.Objects.requireNonNull;

import dev.smartref.RefQueue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Adds an owner, passes it through a bounded queue, reads the object and lets go. */
@State(Scope.Thread)
public class Queues {
  private static final int CAPACITY = 1024;
  private static final int BATCH = 20_000;

  private final ItemRef item = ItemRef.make(1);
  private final RefQueue<ItemRef> queue = RefQueue.bounded(CAPACITY);
  private final NettyItem nettyItem = new NettyItem(1);
  private final BlockingQueue<NettyItem> jdkQueue = new ArrayBlockingQueue<>(CAPACITY);
  private final ExecutorService producer = Executors.newSingleThreadExecutor();

  @TearDown
  public void close() {
    try (item;
        queue) {
      producer.shutdownNow();
    }
  }

  @Benchmark
  public int oneThread() throws InterruptedException {
    put(1);
    return take(1);
  }

  @Benchmark
  public int oneThreadRival() throws InterruptedException {
    putRival(1);
    return takeRival(1);
  }

  @Benchmark
  @OperationsPerInvocation(BATCH)
  public int twoThreads() throws InterruptedException, ExecutionException {
    Future<Integer> produced = producer.submit(() -> put(BATCH));
    return take(BATCH) + produced.get();
  }

  @Benchmark
  @OperationsPerInvocation(BATCH)
  public int twoThreadsRival() throws InterruptedException, ExecutionException {
    Future<Integer> produced = producer.submit(() -> putRival(BATCH));
    return takeRival(BATCH) + produced.get();
  }

  private int put(int count) throws InterruptedException {
    for (int i = 0; i < count; i++) {
      queue.put(item.copy());
    }
    return count;
  }

  private int take(int count) throws InterruptedException {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      try (ItemRef taken = requireNonNull(queue.take())) {
        sum += taken.get().value;
      }
    }
    return sum;
  }

  private int putRival(int count) throws InterruptedException {
    for (int i = 0; i < count; i++) {
      nettyItem.retain();
      jdkQueue.put(nettyItem);
    }
    return count;
  }

  private int takeRival(int count) throws InterruptedException {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += jdkQueue.take().readAndRelease();
    }
    return sum;
  }
}
