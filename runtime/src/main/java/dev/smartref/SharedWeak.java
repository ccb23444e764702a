package dev.smartref;

import dev.smartref.annotation.Takes;
import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.handles.Weaks;
import dev.smartref.spi.AbstractWeak;
import org.checkerframework.checker.mustcall.qual.Owning;

/**
 * An observer of any object, which locks to a {@link SharedRef}. It does not keep a destroyed
 * object reachable, unless that is intrusive, is an alias's target, or came from an allocator.
 *
 * @param <T> the type of the object
 */
public final class SharedWeak<T> extends AbstractWeak<T> {
  private SharedWeak() {}

  /**
   * Creates an empty handle.
   *
   * @param <T> the type of the object
   * @return a new handle each time
   */
  public static <T> SharedWeak<T> empty() {
    return new SharedWeak<>();
  }

  /**
   * Turns any weak handle into a {@code SharedWeak}, of its own type or a supertype.
   *
   * @param <T> the type to point at
   * @param source taken
   * @return a handle for the caller to close; empty if the source was
   */
  public static <T> SharedWeak<T> take(@Takes @Owning Weak<? extends T> source) {
    SharedWeak<T> weak = empty();
    Handles.move(Handles.stateOf(source, "source"), weak);
    return weak;
  }

  /**
   * Makes this handle observe what another did, and then closes the observer that it was.
   *
   * @param source taken, unless it is this handle
   */
  public void assign(@Takes @Owning SharedWeak<T> source) {
    assignFrom(source);
  }

  /**
   * Exchanges the contents of two handles. No count changes.
   *
   * @param other gets what this handle had
   */
  public void swap(SharedWeak<T> other) {
    swapWith(other);
  }

  @Override
  public SharedRef<T> lock() {
    SharedRef<T> ref = SharedRef.empty();
    Weaks.lock(this, ref);
    return ref;
  }

  @Override
  public SharedRef<T> lockOrThrow() {
    return requireLocked(lock());
  }

  @Override
  public SharedWeak<T> copy() {
    return copyInto(SharedWeak.<T>empty());
  }

  @Override
  public SharedWeak<T> move() {
    return moveInto(SharedWeak.<T>empty());
  }
}
