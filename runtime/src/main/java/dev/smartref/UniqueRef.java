package dev.smartref;

import static java.util.Objects.requireNonNull;

import dev.smartref.annotation.Takes;
import dev.smartref.internal.counts.ControlBlock;
import dev.smartref.internal.handles.BlockOwners;
import dev.smartref.internal.handles.HandleState;
import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.handles.Refs;
import java.io.Closeable;
import org.checkerframework.checker.mustcall.qual.NotOwning;
import org.checkerframework.checker.mustcall.qual.Owning;
import org.jspecify.annotations.Nullable;

/**
 * The sole owner of an object, like C++'s {@code unique_ptr}. It keeps no count. Two threads must
 * not use one at the same time.
 *
 * @param <T> the type of the object
 */
@SuppressWarnings("exports") // The superclass has no members that users can see.
public final class UniqueRef<T> extends HandleState implements Closeable {
  private UniqueRef() {}

  /**
   * Creates an empty handle.
   *
   * @param <T> the type of the object
   * @return a new handle each time
   */
  public static <T> UniqueRef<T> empty() {
    return new UniqueRef<>();
  }

  /**
   * Becomes the owner of an object, which is closed in the end if it is {@link AutoCloseable}.
   *
   * @param <T> the type of the object
   * @param object taken, unless this throws
   * @return a handle for the caller to close
   * @throws AlreadyOwnedException as {@link SharedRef#adopt(Object)} does
   */
  public static <T> UniqueRef<T> adopt(@Owning T object) {
    return adoptIn(new ControlBlock<>(null), object);
  }

  /**
   * Becomes the owner of an object that a deleter frees.
   *
   * @param <T> the type of the object
   * @param object taken, unless this throws
   * @param deleter runs when the handle is closed
   * @return a handle for the caller to close
   * @throws AlreadyOwnedException as {@link SharedRef#adopt(Object)} does
   */
  public static <T> UniqueRef<T> adopt(@Owning T object, Deleter<? super T> deleter) {
    return adoptIn(new ControlBlock<>(requireNonNull(deleter, "deleter")), object);
  }

  /**
   * Lends the object.
   *
   * @return the object
   * @throws EmptyRefException if this is empty
   */
  @NotOwning
  @SuppressWarnings("unchecked")
  public T get() {
    return (T) Refs.get(this);
  }

  /**
   * Lends the object, if there is one.
   *
   * @return the object, or null if this is empty
   */
  @NotOwning
  @SuppressWarnings("unchecked")
  public @Nullable T getOrNull() {
    return (T) Refs.getOrNull(this);
  }

  /**
   * Tells whether this handle owns anything.
   *
   * @return false if this is empty
   */
  public boolean isPresent() {
    return getOrNull() != null;
  }

  /**
   * Passes the object to a new handle, and leaves this one empty.
   *
   * @return a handle for the caller to close; empty if this was
   */
  public UniqueRef<T> move() {
    UniqueRef<T> moved = empty();
    Handles.move(this, moved);
    return moved;
  }

  /**
   * Gives up the object without deleting it, and leaves this handle empty.
   *
   * @return the object, for the caller to free
   * @throws EmptyRefException if this is empty
   */
  @SuppressWarnings("unchecked")
  public T detach() {
    return (T) BlockOwners.detach(this);
  }

  /**
   * Passes the object and its deleter to a first shared owner, and leaves this handle empty.
   *
   * @return a handle for the caller to close; empty if this was
   */
  public SharedRef<T> share() {
    SharedRef<T> shared = SharedRef.empty();
    BlockOwners.share(this, shared);
    return shared;
  }

  /**
   * Makes this handle own what another did, and then deletes the object that it had.
   *
   * @param source taken, unless it is this handle
   */
  public void assign(@Takes @Owning UniqueRef<T> source) {
    UniqueRef<T> old = empty();
    Handles.replace(this, requireNonNull(source, "source"), old);
    old.close();
  }

  /**
   * Exchanges the contents of two handles.
   *
   * @param other gets what this handle had
   */
  public void swap(UniqueRef<T> other) {
    Handles.swap(this, requireNonNull(other, "other"));
  }

  /** Does what {@link #close} does, for a handle that will be assigned again. */
  public void reset() {
    close();
  }

  /**
   * Empties this handle and deletes the object. Closing an empty handle does nothing.
   *
   * @throws DestructionException if the deleter throws a checked exception
   */
  @Override
  public void close() {
    BlockOwners.closeUnique(this);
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

  /** Shows the object's class and identity hash, without calling it. */
  @Override
  public String toString() {
    return Handles.describe(this);
  }

  private static <T> UniqueRef<T> adoptIn(ControlBlock<T> block, T object) {
    UniqueRef<T> unique = empty();
    BlockOwners.adoptUnique(unique, block, requireNonNull(object, "object"));
    return unique;
  }
}
