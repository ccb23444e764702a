package dev.smartref;

import dev.smartref.internal.handles.HandleState;
import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.handles.Refs;
import java.io.Closeable;
import java.util.Comparator;

/**
 * One share in an object's lifetime: an owner ({@link Ref}) or an observer ({@link Weak}).
 *
 * <p>Closed, moved-from and empty are one state. Handles change, so {@code equals} and {@code
 * hashCode} are the handle's own identity: use {@link #ownerKey} as a key.
 *
 * <p>Different handles to one object may be used from any threads. Any number of threads may read
 * or copy one handle, even while another closes it. Two threads must not change one handle at once,
 * nor copy it during {@code assign} or {@code swap}: a {@link RefSlot} is for that.
 */
public sealed interface Handle extends Closeable permits Ref, Weak {
  /**
   * Empties this handle. If it was the last owner, the object is destroyed on this thread. Closing
   * an empty handle does nothing.
   *
   * <p>If steps of the destruction fail, the others still run. Then the first failure is thrown,
   * with the rest suppressed.
   *
   * @throws DestructionException if the first failure is a checked exception
   * @throws ConfinementException if the object is confined to another thread
   */
  @Override
  void close();

  /**
   * Does what {@link #close} does, but throws a checked failure of the given type as itself, with
   * the later failures suppressed on it. It is for a class whose own {@code close()} declares that
   * type.
   *
   * @param <E> the type of the failure
   * @param type such as {@code IOException.class}
   * @throws E if the first failure is one
   * @throws DestructionException if the first failure is another checked exception
   */
  default <E extends Exception> void closeOrThrow(Class<E> type) throws E {
    Refs.closeOrThrow(this, type);
  }

  /**
   * Counts the owners. Other threads may change the number at any time, and it is only approximate
   * for an object that went through a {@linkplain RefSlot#readMostly() read-mostly slot}.
   *
   * @return the number of strong handles, or 0 if this is empty or expired
   */
  default int useCount() {
    return Handles.useCount((HandleState) this);
  }

  /**
   * Counts the observers.
   *
   * @return the number of open weak handles, or 0 if this is empty
   */
  default int weakCount() {
    return Handles.weakCount((HandleState) this);
  }

  /**
   * Tells whether two handles share the lifetime of one object, whatever they point at.
   *
   * @param other borrowed
   * @return true if they do, or if both are empty
   */
  default boolean sameOwner(Handle other) {
    return Handles.sameOwner((HandleState) this, Handles.stateOf(other, "other"));
  }

  /**
   * Gives a key for hash maps. It is immutable and owns nothing.
   *
   * @return a key that equals another handle's exactly when {@link #sameOwner} is true
   */
  default Object ownerKey() {
    return Handles.ownerKey((HandleState) this);
  }

  /**
   * Gives a total order that expiry does not change. It borrows the handles that it compares.
   *
   * @return a comparator that gives 0 exactly when {@link #sameOwner} is true
   */
  static Comparator<Handle> byOwner() {
    return Comparator.comparing(handle -> Handles.ownerKey(Handles.stateOf(handle, "handle")));
  }

  /**
   * Lets any thread use a confined object from now on, and in turn every confined object that its
   * owned fields hold handles to. Does nothing if the object is not confined, whatever its fields
   * hold.
   *
   * @throws ConfinementException if one of those objects is confined to another thread
   */
  default void unconfine() {
    Handles.unconfine((HandleState) this);
  }
}
