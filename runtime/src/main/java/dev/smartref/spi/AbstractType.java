package dev.smartref.spi;

import dev.smartref.internal.destruction.Destruction;
import dev.smartref.internal.fields.Shape;
import dev.smartref.internal.handles.IntrusivePlacement;
import dev.smartref.internal.handles.Resources;
import dev.smartref.internal.intrusive.Declaration;
import dev.smartref.internal.intrusive.IntrusiveClasses;
import dev.smartref.internal.intrusive.Members;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The base of {@code Xxx_IntrusiveType}, the generated class that destroys objects of one annotated
 * type. Not for users to extend.
 *
 * @param <T> the annotated type
 */
@SuppressWarnings("exports") // Only generated code overrides the superclass's methods.
public abstract class AbstractType<T> extends Declaration<T> {
  /**
   * Starts the description of what the type declares itself.
   *
   * @param lookup of the generated class
   * @param type the annotated type
   */
  protected AbstractType(Lookup lookup, Class<T> type) {
    super(lookup, type);
  }

  /** {@return what {@link #register} gave, as a constant} */
  public abstract IntrusiveType type();

  /**
   * Names the generated subclass that holds the counts.
   *
   * @param subclass that class
   * @param counts the updater of its count word
   */
  protected final void countsIn(Class<?> subclass, AtomicLongFieldUpdater<?> counts) {
    IntrusiveClasses.countsIn(this, subclass, counts);
  }

  /** Makes objects start confined. */
  protected final void startsConfined() {
    IntrusiveClasses.confine(this);
  }

  /** Says that the generated subclass guards methods, which the destruction may still call. */
  protected final void hasGuards() {
    IntrusiveClasses.guard(this);
  }

  /**
   * Names the destructor.
   *
   * @param name the method's name
   * @param descriptor its descriptor
   */
  protected final void hasDestructor(String name, String descriptor) {
    IntrusiveClasses.destructor(this, name, descriptor);
  }

  /**
   * Names the deallocator.
   *
   * @param name the method's name
   * @param descriptor its descriptor
   */
  protected final void hasDeallocator(String name, String descriptor) {
    IntrusiveClasses.deallocator(this, name, descriptor);
  }

  /**
   * Does nothing. Naming the generated code of a superclass is what makes shrinkers keep it.
   *
   * @param generated its description, or the class of its handle
   */
  protected final void hasBase(Object generated) {}

  /** {@return the description, which the runtime knows from now on} */
  protected final IntrusiveType register() {
    return IntrusiveClasses.register(this);
  }

  /**
   * Implements {@code tryRetain}.
   *
   * @param type the description, as a constant
   * @param object gets one more owner
   * @return false if it has none
   */
  protected static boolean tryRetain(IntrusiveType type, Object object) {
    return ((IntrusivePlacement) type).tryRetainHere(object);
  }

  /**
   * Implements {@code release}.
   *
   * @param type the description, as a constant
   * @param object loses one owner
   * @return whether that was the last
   */
  protected static boolean release(IntrusiveType type, Object object) {
    return ((IntrusivePlacement) type).releaseHere(object);
  }

  /**
   * Implements {@code startDestruction}.
   *
   * @param type the description, as a constant
   * @param object has lost its last owner
   * @param actual the object's description, which differs for an unannotated subclass
   */
  @SuppressWarnings("ReferenceEquality") // A class has one description.
  protected static void startDestruction(IntrusiveType type, Object object, IntrusiveType actual) {
    if (actual == type) {
      ((IntrusivePlacement) type).destroyHere(object);
    } else {
      ((IntrusivePlacement) actual).destroyHere(object);
    }
  }

  /**
   * Finds a private field.
   *
   * @param lookup of the generated class
   * @param type the annotated type
   * @param name the field's name
   * @param descriptor its descriptor
   * @return what {@link #read} takes
   */
  protected static @Nullable VarHandle findField(
      Lookup lookup, Class<?> type, String name, String descriptor) {
    return Members.field(lookup, type, name, descriptor);
  }

  /**
   * Finds a field whose type the compiler may have shown wrongly.
   *
   * @param lookup of the generated class
   * @param type the annotated type
   * @param name the field's name
   * @return what {@link #read} takes; it reads null unless the real type mentions a handle
   */
  protected static @Nullable VarHandle findFieldWithHandles(
      Lookup lookup, Class<?> type, String name) {
    return Members.fieldWithHandles(lookup, type, name);
  }

  /**
   * Finds a private method.
   *
   * @param lookup of the generated class
   * @param type the annotated type
   * @param name the method's name
   * @param descriptor its descriptor
   * @return a handle that takes the type and returns nothing
   */
  protected static MethodHandle findMethod(
      Lookup lookup, Class<?> type, String name, String descriptor) {
    return Members.method(lookup, type, name, descriptor);
  }

  /**
   * Reads a private field.
   *
   * @param field as a constant
   * @param object whose field it is
   * @return the value
   */
  protected static @Nullable Object read(@Nullable VarHandle field, Object object) {
    return field == null ? null : field.get(object);
  }

  /**
   * Closes a handle or another resource.
   *
   * @param resource skipped if null
   * @param teardown takes the failures
   */
  protected static void close(@Nullable Object resource, Teardown teardown) {
    Resources.close(resource, (Destruction) teardown);
  }

  /**
   * Closes the resources in a container.
   *
   * @param value skipped if null
   * @param shape where the resources are in it
   * @param teardown takes the failures
   */
  protected static void closeAll(@Nullable Object value, FieldShape shape, Teardown teardown) {
    Resources.closeAll(value, (Shape) shape, (Destruction) teardown);
  }
}
