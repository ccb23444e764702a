package dev.smartref;

import dev.smartref.spi.AbstractWeak;

/**
 * An observer of an object, like C++'s {@code weak_ptr}. It does not keep the object alive, and
 * gives an owner while there is another. Closing it matters only when a {@code @Deallocator} or an
 * {@link Allocator} waits for that.
 *
 * @param <T> the type of the object
 */
public sealed interface Weak<T> extends Handle permits AbstractWeak {
  /**
   * Adds an owner if the object is alive.
   *
   * @return a handle for the caller to close; empty if this is empty or expired
   * @throws IllegalStateException if the object has about 2<sup>30</sup> owners already
   */
  Ref<T> lock();

  /**
   * Adds an owner.
   *
   * @return a handle for the caller to close
   * @throws ExpiredRefException if this is empty or expired
   */
  Ref<T> lockOrThrow();

  /**
   * Tells whether a lock would fail now.
   *
   * @return true if this is empty or the object has no owner
   */
  boolean isExpired();

  /**
   * Adds an observer.
   *
   * @return a handle for the caller to close; empty if this is
   */
  Weak<T> copy();

  /**
   * Passes this observer to a new handle, and leaves this one empty.
   *
   * @return a handle for the caller to close; empty if this was
   */
  Weak<T> move();

  /** Does what {@link #close} does, for a handle that will be assigned again. */
  void reset();
}
