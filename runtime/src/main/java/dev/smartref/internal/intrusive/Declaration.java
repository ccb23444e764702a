package dev.smartref.internal.intrusive;

import dev.smartref.internal.counts.CountWords;
import dev.smartref.internal.destruction.Marks;
import dev.smartref.internal.destruction.Step;
import dev.smartref.internal.handles.ClassCode;
import dev.smartref.spi.FieldList;
import dev.smartref.spi.Part;
import dev.smartref.spi.Teardown;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * What one annotated type declares, leaving out its supertypes. Generated code overrides the
 * protected methods that its type needs, so their signatures are released API.
 *
 * @param <T> the annotated type
 */
public abstract class Declaration<T> extends ClassCode {
  final MethodHandles.Lookup lookup;
  final Class<?> type;

  // Set before the registration, which publishes them.
  @Nullable Class<?> subclass;
  AtomicLongFieldUpdater<Object> counts = CountWords.FIELD;
  boolean confined;
  boolean guarded;
  @Nullable Hook destructor;
  @Nullable Hook deallocator;
  @Nullable Declaration<Object> base;

  /** Plain: a thread that misses the write only asks the JVM again. */
  boolean subclassIsInitialized;

  protected Declaration(MethodHandles.Lookup lookup, Class<T> type) {
    this.lookup = lookup;
    this.type = type;
  }

  /** Destroys this class's part of the object, and goes on to the base's. */
  protected abstract void destroy(T object, Part part, Teardown teardown);

  /** Calls the destructor, for a class that overrides it or a destruction in single steps. */
  protected void callDestructor(T object) throws Throwable {}

  protected void callDeallocator(T object) throws Throwable {}

  /** Lists the owned fields, last declared first. */
  protected void listFields(T object, FieldList fields) {}

  /** What an object of the generated subclass was cloned from; else itself or null. */
  protected @Nullable Object originalOf(T object) {
    return null;
  }

  @Override
  public final void listAllFields(Object object, FieldList list) {
    for (Declaration<Object> each = erased(); each != null; each = each.base) {
      each.listFields(object, list);
    }
  }

  /** The step, such that the object's guards let it call the object. */
  final Step pastGuards(Step step) {
    return guarded ? Marks.around(step) : step;
  }

  @SuppressWarnings("unchecked") // It is given objects of its type only.
  final Declaration<Object> erased() {
    return (Declaration<Object>) this;
  }
}
