package dev.smartref.samples.recipes;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;

/** A pool of any kind, which cancels the futures that it drops when it is stopped. */
final class Workers implements Executor {
  private final ExecutorService pool;
  private final Set<Runnable> waiting = ConcurrentHashMap.newKeySet();

  Workers(ExecutorService pool) {
    this.pool = pool;
  }

  @Override
  public void execute(Runnable task) {
    waiting.add(task);
    try {
      pool.execute(
          () -> {
            waiting.remove(task);
            task.run();
          });
    } catch (RejectedExecutionException e) {
      waiting.remove(task);
      throw e;
    }
  }

  void shutdownNow() {
    pool.shutdownNow();
    for (Runnable task : waiting) {
      if (task instanceof Future<?> future) {
        future.cancel(false);
      }
    }
  }
}
