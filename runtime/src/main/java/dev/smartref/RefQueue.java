package dev.smartref;

import static java.util.Objects.requireNonNull;

import dev.smartref.annotation.Owned;
import dev.smartref.annotation.Takes;
import dev.smartref.internal.containers.Closing;
import dev.smartref.internal.containers.Fifo;
import dev.smartref.internal.handles.Refs;
import java.io.Closeable;
import java.time.Duration;
import org.checkerframework.checker.mustcall.qual.Owning;
import org.jspecify.annotations.Nullable;

/**
 * Carries owners between threads, first in, first out. It closes each one that does not get in or
 * is never taken out. Every method may race every other, and nothing is closed under its lock.
 *
 * <pre>{@code
 * for (SegmentRef next; (next = queue.take()) != null; ) {
 *   try (SegmentRef segment = next) {
 *     segment.get().compact();
 *   }
 * }
 * }</pre>
 *
 * <p>It takes a resource as {@link RefGroup#add} does: a handle is unconfined and moved, and any
 * other resource is kept as it is.
 *
 * @param <R> a kind of handle, or any other resource
 */
@SuppressWarnings("exports") // The superclass has no members that users can see.
public final class RefQueue<R extends AutoCloseable> extends Fifo<R> implements Closeable {
  private RefQueue(int capacity) {
    super(capacity);
  }

  /**
   * Creates an empty queue of limited size.
   *
   * @param <R> the type of the resources
   * @param capacity the most that it holds
   * @return a queue for the caller to close
   * @throws IllegalArgumentException if the capacity is less than 1
   */
  public static <R extends AutoCloseable> RefQueue<R> bounded(int capacity) {
    if (capacity < 1) {
      throw new IllegalArgumentException(
          "The capacity of a RefQueue must be at least 1, but is " + capacity);
    }
    return new RefQueue<>(capacity);
  }

  /**
   * Creates an empty queue that always has room.
   *
   * @param <R> the type of the resources
   * @return a queue for the caller to close
   */
  public static <R extends AutoCloseable> RefQueue<R> unbounded() {
    return new RefQueue<>(Integer.MAX_VALUE);
  }

  /**
   * Adds a resource, and waits for room if there is none.
   *
   * @param resource taken; closed if this throws
   * @throws InterruptedException if this thread is interrupted before or while it waits
   * @throws IllegalStateException if the queue is finished or closed, or becomes so meanwhile
   */
  public void put(@Takes @Owning R resource) throws InterruptedException {
    addOrThrow(requireNonNull(resource, "resource"));
  }

  /**
   * Adds a resource if there is room now.
   *
   * @param resource taken; closed if it does not get in, and a failure of that is thrown
   * @return false if the queue is full, finished or closed
   */
  public boolean offer(@Takes @Owning R resource) {
    return addNow(requireNonNull(resource, "resource"));
  }

  /**
   * Adds a resource if there is room in time.
   *
   * @param resource taken; closed if it does not get in, and a failure of that is thrown
   * @param timeout the longest wait
   * @return false if the queue stayed full, or is finished or closed
   * @throws InterruptedException if this thread is interrupted before or while it waits
   */
  public boolean offer(@Takes @Owning R resource, Duration timeout) throws InterruptedException {
    requireNonNull(resource, "resource");
    if (timeout == null) {
      throw Closing.refuseNull("timeout", () -> Closing.one(resource));
    }
    return addWithin(resource, timeout);
  }

  /**
   * Removes the oldest resource, and waits for one if there is none.
   *
   * @return a resource for the caller to close; null only if nothing more can come, because the
   *     queue is closed, or is finished and empty
   * @throws InterruptedException if this thread is interrupted before or while it waits
   */
  @Owned
  public @Nullable R take() throws InterruptedException {
    return removeWithin(null);
  }

  /**
   * Removes the oldest resource, if there is one now.
   *
   * @return a resource for the caller to close, or null
   */
  @Owned
  public @Nullable R poll() {
    return removeNow();
  }

  /**
   * Removes the oldest resource, if there is one in time.
   *
   * @param timeout the longest wait
   * @return a resource for the caller to close; null if none came, and at once if none can come
   * @throws InterruptedException if this thread is interrupted before or while it waits
   */
  @Owned
  public @Nullable R poll(Duration timeout) throws InterruptedException {
    return removeWithin(requireNonNull(timeout, "timeout"));
  }

  /**
   * Lets nothing more in, and wakes the waiting threads. What is in the queue can still be taken,
   * and the queue must still be closed.
   */
  public void finish() {
    finishAdding();
  }

  /**
   * Counts the resources. Other threads may change the number at any time.
   *
   * @return the number that wait to be taken
   */
  public int size() {
    return countQueued();
  }

  /**
   * Wakes every waiting thread, and closes what is left, oldest first. Closing again does nothing,
   * and does not wait for a thread that is still closing them.
   *
   * <p>If some fail, the others are still closed. Then the first failure is thrown, with the rest
   * suppressed.
   *
   * @throws DestructionException if the first failure is a checked exception
   */
  @Override
  public void close() {
    closeQueued();
  }

  /**
   * Does what {@link #close} does, and throws as {@link Handle#closeOrThrow} does.
   *
   * @param <E> the type of the failure
   * @param type such as {@code IOException.class}
   * @throws E if the first failure is one
   */
  public <E extends Exception> void closeOrThrow(Class<E> type) throws E {
    Refs.closeOrThrow(this, type);
  }

  /** Shows the number of resources, without calling them. */
  @Override
  public String toString() {
    return "RefQueue[" + describe() + "]";
  }
}
