package dev.smartref.kinds;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.function.Executable;

/** Runs parts of a test on other threads, and passes their failures on. */
public final class Threads {
  private Threads() {}

  /** Starts all at once, each on a thread of its own, and waits for them. */
  public static void race(Executable... tasks) throws Throwable {
    CyclicBarrier start = new CyclicBarrier(tasks.length);
    List<FutureTask<Throwable>> running = new ArrayList<>();
    for (Executable task : tasks) {
      FutureTask<Throwable> future =
          failureOf(
              () -> {
                start.await();
                task.execute();
              });
      running.add(future);
      new Thread(future, "racer").start();
    }
    for (FutureTask<Throwable> future : running) {
      await(future);
    }
  }

  public static void onAnotherThread(Executable task) throws Throwable {
    race(task);
  }

  /**
   * With a 256 KB stack, and outside any leak scope: a million stack traces would take gigabytes.
   */
  public static void onSmallStack(Executable task) throws Throwable {
    FutureTask<Throwable> future = failureOf(task);
    new Thread(null, future, "small stack", 256 * 1024, false).start();
    await(future);
  }

  private static FutureTask<Throwable> failureOf(Executable task) {
    return new FutureTask<>(
        () -> {
          try {
            task.execute();
            return null;
          } catch (Throwable failure) {
            return failure;
          }
        });
  }

  private static void await(FutureTask<Throwable> future) throws Throwable {
    Throwable failure = future.get(2, TimeUnit.MINUTES);
    if (failure != null) {
      throw failure;
    }
  }
}
