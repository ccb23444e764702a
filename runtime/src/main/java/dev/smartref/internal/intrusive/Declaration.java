package dev.smartref.internal.intrusive;

import dev.smartref.internal.counts.CountWords;
import dev.smartref.spi.AbstractType;
import dev.smartref.spi.FieldList;
import dev.smartref.spi.Part;
import dev.smartref.spi.Teardown;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * What one annotated type declares, leaving out its supertypes. It is the superclass of {@link
 * AbstractType}, so that this package can call the protected methods which generated code
 * overrides.
 *
 * @param <T> the annotated type
 */
public abstract class Declaration<T> {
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

  protected abstract void destroy(T object, Part part, Teardown teardown);

  protected abstract void callDestructor(T object) throws Throwable;

  protected abstract void callDeallocator(T object) throws Throwable;

  protected abstract void listFields(T object, FieldList fields);

  protected abstract @Nullable Object originalOf(T object);

  protected abstract boolean tryRetain(Object object);

  protected abstract boolean release(Object object);

  /** Adds an owner, unless there is none. */
  public final boolean addOwner(Object object) {
    return tryRetain(object);
  }

  /** Returns whether that was the last. */
  public final boolean removeOwner(Object object) {
    return release(object);
  }

  /** Lists the owned fields of the class and of its superclasses. */
  public final void listAllFields(Object object, FieldList list) {
    for (Declaration<Object> each = erased(); each != null; each = each.base) {
      each.listFields(object, list);
    }
  }

  @SuppressWarnings("unchecked") // It is given objects of its type only.
  final Declaration<Object> erased() {
    return (Declaration<Object>) this;
  }
}
