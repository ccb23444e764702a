package dev.smartref.spi;

import dev.smartref.internal.handles.IntrusivePlacement;
import dev.smartref.internal.released.Description;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/**
 * What the runtime knows about an annotated type. The class {@code Xxx_IntrusiveType} builds it in
 * its static initializer, and the runtime finds that class by its name.
 */
@SuppressWarnings("exports") // The one implementation is internal.
public sealed interface IntrusiveType permits IntrusivePlacement {
  /**
   * Starts the description of what a type declares itself, for the classes that release 0.1.0
   * generated. Later ones extend {@link AbstractType}.
   *
   * @param lookup of a generated class in the type's package
   * @param type the annotated type
   * @return a builder
   */
  static Builder describe(MethodHandles.Lookup lookup, Class<?> type) {
    return Description.of(lookup, type);
  }

  /** Collects the description. */
  sealed interface Builder permits Description {
    /**
     * Names the generated subclass that holds the counts.
     *
     * @param subclass that class
     * @param counts the updater of its count word
     * @return this builder
     */
    Builder subclass(Class<?> subclass, AtomicLongFieldUpdater<?> counts);

    /**
     * Names the field in which a cloneable subclass keeps {@code this}, which tells a clone apart.
     *
     * @param name the name of the field
     * @return this builder
     */
    Builder selfField(String name);

    /**
     * Names the destructor.
     *
     * @param name the name of the method
     * @return this builder
     */
    Builder destructor(String name);

    /**
     * Names the deallocator.
     *
     * @param name the name of the method
     * @return this builder
     */
    Builder deallocator(String name);

    /**
     * Adds an owned field. Fields come in the order of their declarations.
     *
     * @param name the name of the field
     * @param shape where the resources are in its value
     * @return this builder
     */
    Builder field(String name, FieldShape shape);

    /**
     * Ends the description and makes it known to the runtime.
     *
     * @return the description
     */
    IntrusiveType build();
  }
}
