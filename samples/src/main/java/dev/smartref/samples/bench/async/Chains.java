package dev.smartref.samples.bench.async;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.smartref.RefFuture;
import dev.smartref.annotation.Takes;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Three steps that each make an object from the last and free that, and one that reads the result.
 * The JDK's chain does nothing about timeouts or cancellation.
 */
@State(Scope.Thread)
public class Chains {
  private final ExecutorService executor = Executors.newSingleThreadExecutor();

  @TearDown
  public void stop() {
    executor.shutdownNow();
  }

  @Benchmark
  public int ready() {
    return steps(RefFuture.of(ItemRef.make(1))).join();
  }

  @Benchmark
  public int readyRival() {
    return rivalSteps(completedFuture(new NettyItem(1))).join();
  }

  @Benchmark
  public int pending() {
    CompletableFuture<ItemRef> start = new CompletableFuture<>();
    CompletableFuture<Integer> result = steps(RefFuture.take(start));
    start.complete(ItemRef.make(1));
    return result.join();
  }

  @Benchmark
  public int pendingRival() {
    CompletableFuture<NettyItem> start = new CompletableFuture<>();
    CompletableFuture<Integer> result = rivalSteps(start);
    start.complete(new NettyItem(1));
    return result.join();
  }

  @Benchmark
  public int onExecutor() {
    return steps(RefFuture.supplyAsync(() -> ItemRef.make(1), executor)).join();
  }

  @Benchmark
  public int onExecutorRival() {
    return rivalSteps(CompletableFuture.supplyAsync(() -> new NettyItem(1), executor)).join();
  }

  private static CompletableFuture<Integer> steps(@Takes RefFuture<ItemRef> start) {
    return start
        .thenMake(item -> ItemRef.make(item.get().value + 1))
        .thenMake(item -> ItemRef.make(item.get().value + 2))
        .thenMake(item -> ItemRef.make(item.get().value + 3))
        .thenUse(item -> item.get().value);
  }

  private static CompletableFuture<Integer> rivalSteps(CompletableFuture<NettyItem> start) {
    return start
        .thenApply(item -> new NettyItem(item.readAndRelease() + 1))
        .thenApply(item -> new NettyItem(item.readAndRelease() + 2))
        .thenApply(item -> new NettyItem(item.readAndRelease() + 3))
        .thenApply(NettyItem::readAndRelease);
  }
}
