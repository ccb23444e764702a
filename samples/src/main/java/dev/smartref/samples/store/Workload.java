package dev.smartref.samples.store;

import dev.smartref.Ref;
import dev.smartref.SharedRef;
import dev.smartref.annotation.Borrowed;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;

/** Rounds of writes, and readers that check each snapshot against what its round must hold. */
final class Workload implements AutoCloseable {
  private static final int READERS = 2;
  private static final int KEYS = 64;

  /** A round rewrites one key in this many, so a snapshot's values lie in several segments. */
  private static final int STRIDE = 4;

  @Borrowed private final Store store;
  private final ExecutorService threads =
      Executors.newFixedThreadPool(READERS, task -> new Thread(task, "reader"));
  private final List<CompletableFuture<?>> readers = new ArrayList<>();
  private final LongAdder rightReads = new LongAdder();
  private final LongAdder wrongReads = new LongAdder();
  private volatile boolean stopping;

  Workload(Store store) {
    this.store = store;
  }

  void startReaders() {
    for (int i = 0; i < READERS; i++) {
      readers.add(CompletableFuture.runAsync(this::readUntilStopped, threads));
    }
  }

  void put(int round) {
    store.put("round", Integer.toString(round));
    for (int key = 0; key < KEYS; key++) {
      if (lastWritten(key, round) == round) {
        store.put("key " + key, expected(key, round));
      }
    }
  }

  /** Returns once the readers have got some way further, or have failed. */
  void letReadersRun() {
    long goal = rightReads() + wrongReads() + 10 * KEYS;
    while (rightReads() + wrongReads() < goal && readers.stream().noneMatch(Future::isDone)) {
      LockSupport.parkNanos(100_000);
    }
  }

  long rightReads() {
    return rightReads.sum();
  }

  long wrongReads() {
    return wrongReads.sum();
  }

  /** Stops the readers, and throws if one failed. */
  @Override
  public void close() {
    stopping = true;
    threads.shutdown();
    CompletableFuture.allOf(readers.toArray(CompletableFuture<?>[]::new)).join();
  }

  private void readUntilStopped() {
    try {
      for (int key = 0; !stopping; key = (key + 1) % KEYS) {
        (isRight(key) ? rightReads : wrongReads).increment();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @SuppressWarnings("try") // The snapshot is closed early on purpose.
  private boolean isRight(int key) throws IOException {
    try (Ref<Snapshot> snapshot = store.snapshot();
        SharedRef<Value> round = snapshot.get().find("round");
        SharedRef<Value> value = snapshot.get().find("key " + key)) {
      // The values outlive their snapshot.
      snapshot.close();
      return value.get().read().equals(expected(key, Integer.parseInt(round.get().read())));
    }
  }

  private static String expected(int key, int round) {
    return "value " + key + " of round " + lastWritten(key, round);
  }

  /** Round 0 writes every key. */
  private static int lastWritten(int key, int round) {
    return Math.max(0, round - Math.floorMod(round - key, STRIDE));
  }
}
