package dev.smartref.internal.containers;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.smartref.RefQueue;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The resources of a {@link RefQueue}. The JDK's queues cannot wake their waiting threads, or
 * refuse and empty in one step. Nothing is closed under the lock.
 *
 * @param <R> the type of the resources
 */
public abstract class Fifo<R extends AutoCloseable> extends Container {
  private final int capacity;
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition mayTake = lock.newCondition();
  private final Condition mayPut = lock.newCondition();

  // These are written under the lock. A closed queue is finished too.
  private final LinkQueue<R> queued = new LinkQueue<>();
  private boolean finished;
  private volatile boolean closed;

  protected Fifo(int capacity) {
    super(RefQueue.class);
    this.capacity = capacity;
    startTracking();
  }

  /** Takes the resource, and closes it if there is no room. */
  protected final boolean addNow(R resource) {
    R own = take(resource);
    try {
      lock.lock();
      try {
        if (tryAdd(own)) {
          return true;
        }
      } finally {
        lock.unlock();
      }
    } catch (OutOfMemoryError full) {
      Closing.after(full, own);
      throw full;
    }
    Closing.one(own);
    return false;
  }

  /** The same, after a wait for room. */
  protected final boolean addWithin(R resource, Duration limit) throws InterruptedException {
    R own = take(resource);
    if (addOrCloseOnFailure(own, limit)) {
      return true;
    }
    Closing.one(own);
    return false;
  }

  protected final void addOrThrow(R resource) throws InterruptedException {
    R own = take(resource);
    if (!addOrCloseOnFailure(own, null)) {
      IllegalStateException refusal =
          new IllegalStateException(
              "This RefQueue is "
                  + (closed ? "closed" : "finished")
                  + ", so the resource given to it was closed. Stop its producers first, or have"
                  + " them call offer.");
      Closing.after(refusal, own);
      throw refusal;
    }
  }

  protected final @Nullable R removeNow() {
    R first;
    lock.lock();
    try {
      first = tryRemove();
    } finally {
      lock.unlock();
    }
    return giveAway(first);
  }

  /** It waits for ever if the limit is null. */
  protected final @Nullable R removeWithin(@Nullable Duration limit) throws InterruptedException {
    long nanos = limit == null ? Long.MAX_VALUE : NANOSECONDS.convert(limit);
    R first;
    lock.lockInterruptibly();
    try {
      while ((first = tryRemove()) == null && !finished && nanos > 0) {
        nanos = await(mayTake, nanos);
      }
    } finally {
      lock.unlock();
    }
    return giveAway(first);
  }

  protected final void finishAdding() {
    lock.lock();
    try {
      finished = true;
      mayTake.signalAll();
      mayPut.signalAll();
    } finally {
      lock.unlock();
    }
  }

  protected final void closeQueued() {
    Link left;
    lock.lock();
    try {
      if (closed) {
        return;
      }
      left = queued.removeAll();
      closed = true;
      finishAdding();
    } finally {
      lock.unlock();
    }
    closeAll(left);
  }

  protected final int countQueued() {
    lock.lock();
    try {
      return queued.size();
    } finally {
      lock.unlock();
    }
  }

  protected final String describe() {
    lock.lock();
    try {
      return closed ? "closed" : "size=" + queued.size() + (finished ? ", finished" : "");
    } finally {
      lock.unlock();
    }
  }

  @Override
  protected final boolean isClosed() {
    return closed;
  }

  @Override
  protected final List<R> resources() {
    lock.lock();
    try {
      return queued.snapshot();
    } finally {
      lock.unlock();
    }
  }

  private R take(R resource) {
    R own = Taking.take(resource);
    noteAdded(own);
    return own;
  }

  private @Nullable R giveAway(@Nullable R resource) {
    if (resource != null) {
      noteRemoved(resource);
    }
    return resource;
  }

  private boolean addOrCloseOnFailure(R own, @Nullable Duration limit) throws InterruptedException {
    long nanos = limit == null ? Long.MAX_VALUE : NANOSECONDS.convert(limit);
    try {
      lock.lockInterruptibly();
      try {
        while (!tryAdd(own)) {
          if (finished || nanos <= 0) {
            return false;
          }
          nanos = await(mayPut, nanos);
        }
        return true;
      } finally {
        lock.unlock();
      }
    } catch (InterruptedException | OutOfMemoryError failure) {
      Closing.after(failure, own);
      throw failure;
    }
  }

  private boolean tryAdd(R own) {
    if (finished || queued.size() == capacity) {
      return false;
    }
    queued.addLast(own);
    mayTake.signal();
    return true;
  }

  private @Nullable R tryRemove() {
    R first = queued.pollFirst();
    if (first != null) {
      mayPut.signal();
    }
    return first;
  }

  /** Returns the time that is left. The largest number stands for no limit. */
  @SuppressWarnings("WaitNotInLoop") // The callers loop.
  private static long await(Condition condition, long nanos) throws InterruptedException {
    if (nanos != Long.MAX_VALUE) {
      return condition.awaitNanos(nanos);
    }
    condition.await();
    return nanos;
  }
}
