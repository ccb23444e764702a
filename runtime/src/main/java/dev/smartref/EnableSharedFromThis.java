package dev.smartref;

import dev.smartref.internal.handles.BlockOwners;
import dev.smartref.internal.handles.SharedFromThisState;

/**
 * A base class for an object that hands out {@link SharedRef} owners of itself. Every {@code
 * SharedRef} factory of one object wires it up. An {@code @Intrusive} class uses {@code
 * XxxRef.from(this)} instead.
 *
 * @param <T> the class that extends this one
 */
@SuppressWarnings("exports") // The superclass has no members that users can see.
public abstract class EnableSharedFromThis<T extends EnableSharedFromThis<T>>
    extends SharedFromThisState {
  /** Creates an object that has no owner yet. */
  protected EnableSharedFromThis() {}

  /**
   * Adds an owner of this object.
   *
   * @return a handle for the caller to close
   * @throws ExpiredRefException if this object has no owner
   */
  public final SharedRef<T> sharedFromThis() {
    SharedRef<T> ref = SharedRef.empty();
    BlockOwners.sharedFromThis(ref, this);
    return ref;
  }

  /**
   * Observes this object.
   *
   * @return a handle for the caller to close; empty before the first owner, expired after the last,
   *     and empty again once an {@link Allocator} has the object back
   */
  public final SharedWeak<T> weakFromThis() {
    SharedWeak<T> weak = SharedWeak.empty();
    BlockOwners.weakFromThis(weak, this);
    return weak;
  }

  /**
   * Makes a field-by-field copy that has no owner.
   *
   * @return the copy
   * @throws CloneNotSupportedException if the class is not {@link Cloneable}
   */
  @Override
  protected Object clone() throws CloneNotSupportedException {
    EnableSharedFromThis<?> clone = (EnableSharedFromThis<?>) super.clone();
    BlockOwners.forgetOwners(clone);
    return clone;
  }
}
