package dev.smartref.internal.tasks;

import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/**
 * The one thread that fires every {@code CompletableFuture}'s timeout. A slow destructor on it
 * would hold them all up, so such work goes to another thread.
 */
final class TimeoutThread {
  private TimeoutThread() {}

  /**
   * Goes by the name, up to JDK 24 and from JDK 25. Asking the JDK would start the thread, and the
   * answer could come after the first timeout.
   */
  static boolean isCurrent() {
    Thread thread = Thread.currentThread();
    if (!thread.isDaemon()) {
      return false;
    }
    String name = thread.getName();
    return name.equals("CompletableFutureDelayScheduler")
        || name.equals("ForkJoinPool.commonPool-delayScheduler");
  }

  /** Runs the work at once, unless this is the timeout thread. */
  static void avoid(Runnable work) {
    if (isCurrent()) {
      runElsewhere(work);
    } else {
      work.run();
    }
  }

  static void runElsewhere(Runnable work) {
    Helpers.POOL.execute(() -> Leftovers.runOrReport(work));
  }

  /** Apart, so that only a timeout starts them. */
  private static final class Helpers {
    /** It queues nothing, or one slow destructor would again hold up the timeouts of others. */
    static final Executor POOL = Executors.newCachedThreadPool(Helpers::newThread);

    private static Thread newThread(Runnable worker) {
      // It serves the whole program, so it inherits no leak scope.
      Thread thread = new Thread(null, worker, "smartref-after-timeout", 0, false);
      thread.setDaemon(true);
      return thread;
    }
  }
}
