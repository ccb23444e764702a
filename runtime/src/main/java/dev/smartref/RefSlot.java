package dev.smartref;

import static java.util.Objects.requireNonNull;

import dev.smartref.annotation.Takes;
import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.handles.Refs;
import dev.smartref.internal.leaks.LongLived;
import dev.smartref.internal.leaks.Tracker;
import dev.smartref.internal.slots.Slot;
import dev.smartref.internal.slots.Slots;
import java.io.Closeable;
import org.checkerframework.checker.mustcall.qual.Owning;
import org.jspecify.annotations.Nullable;

/**
 * One owner that many threads read and replace, like C++'s {@code atomic<shared_ptr>}. Every method
 * may race every other, and none blocks. A replaced value is destroyed by the very call that ends
 * its last use. A slot {@linkplain Handle#unconfine unconfines} what it is given.
 *
 * @param <T> the type of the value
 */
@SuppressWarnings("exports") // The superclass has no members that users can see.
public final class RefSlot<T> extends Slot implements Closeable {
  /**
   * Computes a result from a slot's value.
   *
   * @param <T> the type of the value
   * @param <R> the type of the result
   * @param <E> the checked exception that it may throw
   */
  @FunctionalInterface
  public interface Reader<T, R extends @Nullable Object, E extends Exception> {
    /**
     * Computes the result.
     *
     * @param target borrowed until this returns
     * @return the result, which must not need the target to stay open
     * @throws E which passes through to the caller
     */
    R read(T target) throws E;
  }

  private RefSlot(boolean readMostly) {
    super(readMostly);
    if (Tracker.anyScopeOpen()) {
      LongLived.noteIfConstant(this);
    }
  }

  /**
   * Creates an empty slot, whose readers count on the value's own word.
   *
   * @param <T> the type of the value
   * @return a slot for the caller to close
   */
  public static <T> RefSlot<T> atomic() {
    return new RefSlot<>(false);
  }

  /**
   * Creates an {@linkplain #atomic() atomic} slot with a first value.
   *
   * @param <T> the type of the value
   * @param initial taken
   * @return a slot for the caller to close
   */
  public static <T> RefSlot<T> atomic(@Takes @Owning Ref<? extends T> initial) {
    RefSlot<T> slot = atomic();
    slot.store(initial);
    return slot;
  }

  /**
   * Creates an empty slot whose readers on different cores write to no common cache line. Writes
   * cost more than in an atomic slot, and the value's {@code useCount()} is approximate.
   *
   * @param <T> the type of the value
   * @return a slot for the caller to close
   */
  public static <T> RefSlot<T> readMostly() {
    return new RefSlot<>(true);
  }

  /**
   * Creates a {@linkplain #readMostly() read-mostly} slot with a first value.
   *
   * @param <T> the type of the value
   * @param initial taken
   * @return a slot for the caller to close
   */
  public static <T> RefSlot<T> readMostly(@Takes @Owning Ref<? extends T> initial) {
    RefSlot<T> slot = readMostly();
    slot.store(initial);
    return slot;
  }

  /**
   * Adds an owner of the current value.
   *
   * @return a handle for the caller to close; empty only if the slot is empty or closed
   */
  public Ref<T> load() {
    SharedRef<T> ref = SharedRef.empty();
    Slots.load(this, ref);
    return ref;
  }

  /**
   * Lends the current value to a function. The value stays open until the function returns, even if
   * it is replaced meanwhile.
   *
   * @param <R> the type of the result
   * @param <E> the function's checked exception
   * @param reader called once, on this thread
   * @return what the function returns
   * @throws E if the function does
   * @throws EmptyRefException if the slot is empty or closed
   */
  public <R extends @Nullable Object, E extends Exception> R read(
      Reader<? super T, ? extends R, E> reader) throws E {
    requireNonNull(reader, "reader");
    try (Ref<T> value = load()) {
      T target = value.getOrNull();
      if (target == null) {
        throw new EmptyRefException(
            "This RefSlot is empty or closed, so there is nothing to read. Use load() and test"
                + " isPresent() where that can happen.");
      }
      return reader.read(target);
    }
  }

  /**
   * Replaces the value and closes the old one. The store has happened even if that throws.
   *
   * @param value taken
   * @throws IllegalStateException if the slot is closed; the value is then closed too
   */
  public void store(@Takes @Owning Ref<? extends T> value) {
    exchange(value).close();
  }

  /**
   * Replaces the value.
   *
   * @param value taken
   * @return the old value, for the caller to close
   * @throws IllegalStateException if the slot is closed; the value is then closed too
   */
  public Ref<T> exchange(@Takes @Owning Ref<? extends T> value) {
    SharedRef<T> old = SharedRef.empty();
    Slots.exchange(this, Handles.stateOf(value, "value"), old);
    return old;
  }

  /**
   * Replaces the value if it has the target and the owner of the expected one, and closes the old
   * one. The store has happened even if that throws.
   *
   * @param expected borrowed; an empty handle matches an empty slot
   * @param desired taken on success only
   * @return whether the value was replaced; false if the slot is closed
   */
  public boolean compareAndSet(Ref<?> expected, Ref<? extends T> desired) {
    try (SharedRef<T> old = SharedRef.empty()) {
      return Slots.compareAndSet(
          this, Handles.stateOf(expected, "expected"), Handles.stateOf(desired, "desired"), old);
    }
  }

  /** Closes the value, and the slot for good. Closing again does nothing. */
  @Override
  public void close() {
    try (SharedRef<T> old = SharedRef.empty()) {
      Slots.close(this, old);
    }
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

  /** Shows the value's class and identity hash, without calling it. */
  @Override
  public String toString() {
    return Slots.describe(this);
  }
}
