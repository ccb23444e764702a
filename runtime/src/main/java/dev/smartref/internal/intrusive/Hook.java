package dev.smartref.internal.intrusive;

import dev.smartref.internal.destruction.Destruction;
import dev.smartref.internal.destruction.Step;
import org.jspecify.annotations.Nullable;

/**
 * A destructor, a deallocator or {@code close()}, and the step that calls it as source would.
 *
 * @param marker the class that marks the method; null for {@code close()}
 * @param name the method's name
 * @param descriptor the method's descriptor
 */
@SuppressWarnings("ReferenceEquality") // A declaration has each hook once.
record Hook(@Nullable Declaration<Object> marker, String name, String descriptor) implements Step {
  Class<?> declarer() {
    return marker == null ? AutoCloseable.class : marker.type;
  }

  @Override
  public void run(Object object, Destruction destruction) throws Throwable {
    if (marker == null) {
      ((AutoCloseable) object).close();
    } else if (marker.destructor == this) {
      marker.callDestructor(object);
    } else {
      marker.callDeallocator(object);
    }
  }
}
