package dev.smartref.samples.recipes;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.smartref.Ref;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;

/** Tells when every object that holds one of its tickets has been destroyed. */
final class Shutdown implements AutoCloseable {
  private final CountDownLatch allDestroyed = new CountDownLatch(1);
  private final RefSlot<CountDownLatch> tickets =
      RefSlot.atomic(SharedRef.adopt(allDestroyed, CountDownLatch::countDown));

  Ref<?> ticket() {
    try (Ref<?> ticket = tickets.load()) {
      return ticket.copyOrThrow();
    }
  }

  @Override
  public void close() {
    tickets.close();
  }

  boolean await(Duration timeout) throws InterruptedException {
    return allDestroyed.await(timeout.toMillis(), MILLISECONDS);
  }
}
