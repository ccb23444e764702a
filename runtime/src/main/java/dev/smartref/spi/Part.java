package dev.smartref.spi;

import dev.smartref.internal.intrusive.ClassPart;

/** Where one class stands in the destruction of an object, which may be of a subclass. */
@SuppressWarnings("exports") // The one implementation is internal.
public sealed interface Part permits ClassPart {
  /** {@return false if the class's destructor runs elsewhere, as an override does} */
  boolean runsDestructor();

  /**
   * Runs {@code close()} and the superclasses' destructors, where this class implements them.
   *
   * @param object the object to destroy
   * @param teardown takes the failures
   */
  void runOverrides(Object object, Teardown teardown);

  /**
   * Goes on to what follows this class's fields: its superclasses, and then the deallocator.
   *
   * @param type the description of this class, as a constant
   * @param object the object to destroy
   * @param teardown takes the failures
   */
  void destroyBase(IntrusiveType type, Object object, Teardown teardown);
}
