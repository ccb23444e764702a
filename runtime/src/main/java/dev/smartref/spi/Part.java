package dev.smartref.spi;

import dev.smartref.internal.intrusive.ClassPart;

/** Where one class stands in the destruction of an object, which may be of a subclass. */
@SuppressWarnings("exports") // The one implementation is internal.
public sealed interface Part permits ClassPart {
  /** {@return false if the class's destructor runs elsewhere, as an override does} */
  boolean runsDestructor();

  /** Runs {@code close()} and the superclasses' destructors, where this class implements them. */
  void runOverrides(Object object, Teardown teardown);

  /** Does nothing. Release 0.2.0 generated a call of it, and the runtime now goes on by itself. */
  void destroyBase(IntrusiveType type, Object object, Teardown teardown);
}
