package dev.smartref.kinds;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.function.Executable;

/** A part of a test that runs on a thread of its own, and has to wait for the test's thread. */
public final class Waiter {
  private final CompletableFuture<Void> outcome = new CompletableFuture<>();
  private final Thread thread;

  public Waiter(Executable task) {
    thread =
        new Thread(
            () -> {
              try {
                task.execute();
                outcome.complete(null);
              } catch (Throwable failure) {
                outcome.completeExceptionally(failure);
              }
            },
            "waiter");
  }

  /** Returns once the thread is parked, and fails if the task ends first. */
  public void startAndSeeItWait() {
    thread.start();
    while (thread.getState() != Thread.State.WAITING
        && thread.getState() != Thread.State.TIMED_WAITING) {
      if (outcome.isDone()) {
        outcome.join();
        throw new AssertionError("The other thread did not wait");
      }
      LockSupport.parkNanos(100_000);
    }
  }

  public void finish() throws Exception {
    outcome.get(2, TimeUnit.MINUTES);
  }
}
