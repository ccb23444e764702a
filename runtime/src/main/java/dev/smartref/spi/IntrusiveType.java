package dev.smartref.spi;

import dev.smartref.internal.handles.IntrusivePlacement;
import dev.smartref.internal.intrusive.Guards;
import dev.smartref.internal.released.Description;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * What the runtime knows about an annotated type. The class {@code Xxx_IntrusiveType} builds it in
 * its static initializer, and the runtime finds that class by its name.
 */
@SuppressWarnings("exports") // The one implementation is internal.
public sealed interface IntrusiveType permits IntrusivePlacement {
  /**
   * Starts the description of what a type declares itself, for the classes that release 0.1.0
   * generated. Later ones extend {@link AbstractType}.
   */
  static Builder describe(MethodHandles.Lookup lookup, Class<?> type) {
    return Description.of(lookup, type);
  }

  /**
   * Starts a guarded call.
   *
   * @return whether the call is now an owner, for {@link #leave} or {@link #leaveAfter}
   * @throws dev.smartref.ExpiredRefException if the object is destroyed
   */
  default boolean enter(Object object) {
    return Guards.enter((IntrusivePlacement) this, object);
  }

  /** Ends a guarded call that has returned, and destroys the object if that was its last owner. */
  default void leave(Object object, boolean owning) {
    Guards.leave((IntrusivePlacement) this, object, owning);
  }

  /**
   * Ends a guarded call that has thrown.
   *
   * @param failure what the call threw; a failure of the destruction is suppressed on it
   */
  default void leaveAfter(Throwable failure, Object object, boolean owning) {
    Guards.leaveAfter(failure, (IntrusivePlacement) this, object, owning);
  }

  /**
   * Closes an argument that a refused call was to take, or a result that the caller will not get.
   *
   * @param failure what the call is about to throw; a failure to close is suppressed on it
   * @param value a resource, or an array, collection, map or optional of them
   */
  default void discardAfter(Throwable failure, @Nullable Object value) {
    Guards.discard(value, failure);
  }

  /**
   * Guards {@code close()}.
   *
   * @return whether to run the method
   * @throws IllegalStateException if the object has owners
   */
  default boolean admitsClose(Object object) {
    return Guards.admitsClose((IntrusivePlacement) this, object);
  }

  /** Collects the description. */
  sealed interface Builder permits Description {
    /** Names the generated subclass that holds the counts. */
    Builder subclass(Class<?> subclass, AtomicLongFieldUpdater<?> counts);

    /**
     * Names the field in which a cloneable subclass keeps {@code this}, which tells a clone apart.
     */
    Builder selfField(String name);

    /** Names the destructor. */
    Builder destructor(String name);

    /** Names the deallocator. */
    Builder deallocator(String name);

    /** Adds an owned field. Fields come in the order of their declarations. */
    Builder field(String name, FieldShape shape);

    /** Ends the description and makes it known to the runtime. */
    IntrusiveType build();
  }
}
