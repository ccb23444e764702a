package dev.smartref;

import dev.smartref.internal.handles.HandleState;
import dev.smartref.internal.handles.Refs;
import dev.smartref.spi.AbstractRef;
import org.checkerframework.checker.mustcall.qual.NotOwning;
import org.jspecify.annotations.Nullable;

/**
 * One owner of an object, like C++'s {@code shared_ptr}. The object is destroyed when its last
 * owner is closed. The kinds are the generated {@code XxxRef} classes and {@link SharedRef}.
 *
 * @param <T> the type of the object that this points at
 */
@SuppressWarnings("exports") // Users do not need JSpecify to compile against this.
public sealed interface Ref<T> extends Handle permits AbstractRef {
  /**
   * Lends the object, for as long as this handle or another owner stays open.
   *
   * @return the object
   * @throws EmptyRefException if this is empty
   */
  @NotOwning
  T get();

  /**
   * Lends the object, if there is one.
   *
   * @return the object, or null if this is empty
   */
  @NotOwning
  @Nullable T getOrNull();

  /**
   * Tells whether this handle owns anything.
   *
   * @return false if this is empty
   */
  boolean isPresent();

  /**
   * Compares what two handles point at, like C++'s {@code ==}.
   *
   * @param other borrowed
   * @return true if both point at the very same object, or both are empty
   */
  boolean sameTarget(Ref<?> other);

  /**
   * Adds an owner.
   *
   * @return a handle for the caller to close; empty if this is
   * @throws IllegalStateException if the object has about 2<sup>30</sup> owners already
   */
  Ref<T> copy();

  /**
   * Adds an owner, where an empty copy would be a mistake that shows only later.
   *
   * @return a handle for the caller to close; never empty
   * @throws EmptyRefException if this is empty, or another thread has just closed it
   */
  default Ref<T> copyOrThrow() {
    Ref<T> copy = copy();
    Refs.requireCopied((HandleState) this, (HandleState) copy);
    return copy;
  }

  /**
   * Passes this owner to a new handle, and leaves this one empty.
   *
   * @return a handle for the caller to close; empty if this was
   */
  Ref<T> move();

  /** Does what {@link #close} does, for a handle that will be assigned again. */
  void reset();

  /**
   * Observes the object without keeping it alive.
   *
   * @return a weak handle for the caller to close; empty if this is
   */
  Weak<T> weak();

  /**
   * Adds an owner that points somewhere else, usually at a part of the object.
   *
   * @param <U> the type of the target
   * @param target what the new handle's {@code get()} returns; borrowed
   * @return a handle for the caller to close, which owns what this one owns
   * @throws EmptyRefException if this is empty
   */
  <U> SharedRef<U> alias(U target);
}
