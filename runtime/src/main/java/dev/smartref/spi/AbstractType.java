package dev.smartref.spi;

import dev.smartref.internal.destruction.Destruction;
import dev.smartref.internal.fields.ValueShape;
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
 */
@SuppressWarnings("exports") // Only generated code overrides the superclass's methods.
public abstract class AbstractType<T> extends Declaration<T> {
  /** Starts the description of what the type declares itself. */
  protected AbstractType(Lookup lookup, Class<T> type) {
    super(lookup, type);
  }

  /** {@return what {@link #register} gave, as a constant} */
  public abstract IntrusiveType type();

  /** Runs the class's own destructor and {@link Part#runOverrides}, and closes its fields. */
  @Override
  protected abstract void destroy(T object, Part part, Teardown teardown);

  /** Calls the destructor, for a class that overrides it or a destruction in single steps. */
  @Override
  protected void callDestructor(T object) throws Throwable {}

  /** Calls the deallocator. */
  @Override
  protected void callDeallocator(T object) throws Throwable {}

  /** Lists the owned fields, last declared first. */
  @Override
  protected void listFields(T object, FieldList fields) {}

  /** What an object of the generated subclass was cloned from; else itself or null. */
  @Override
  protected @Nullable Object originalOf(T object) {
    return null;
  }

  /** Calls {@link #tryRetain(IntrusiveType, Object)} with the constant. */
  @Override
  protected abstract boolean tryRetain(Object object);

  /** Calls {@link #release(IntrusiveType, Object)} with the constant. */
  @Override
  protected abstract boolean release(Object object);

  /** Release 0.2.0 generated an override of this. Nothing calls it. */
  protected void startDestruction(Object object, IntrusiveType actual) {}

  /** Names the generated subclass that holds the counts. */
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

  /** Names the destructor. */
  protected final void hasDestructor(String name, String descriptor) {
    IntrusiveClasses.destructor(this, name, descriptor);
  }

  /** Names the deallocator. */
  protected final void hasDeallocator(String name, String descriptor) {
    IntrusiveClasses.deallocator(this, name, descriptor);
  }

  /** Does nothing. Naming the generated code of a superclass is what makes shrinkers keep it. */
  protected final void hasBase(Object generated) {}

  /** {@return the description, which the runtime knows from now on} */
  protected final IntrusiveType register() {
    return IntrusiveClasses.register(this);
  }

  /**
   * Implements {@code tryRetain}.
   *
   * @param type the description, as a constant
   * @return false if it has none
   */
  protected static boolean tryRetain(IntrusiveType type, Object object) {
    return ((IntrusivePlacement) type).tryRetainHere(object);
  }

  /**
   * Implements {@code release}.
   *
   * @param type the description, as a constant
   * @return whether that was the last
   */
  protected static boolean release(IntrusiveType type, Object object) {
    return ((IntrusivePlacement) type).releaseHere(object);
  }

  /** Release 0.2.0 generated a call of this, in a method that nothing calls any more. */
  protected static void startDestruction(IntrusiveType type, Object object, IntrusiveType actual) {
    Destruction.run(((IntrusivePlacement) actual).destruction(), object);
  }

  /** Finds a private field. */
  protected static @Nullable VarHandle findField(
      Lookup lookup, Class<?> type, String name, String descriptor) {
    return Members.field(lookup, type, name, descriptor);
  }

  /**
   * Finds a field whose type the compiler may have shown wrongly.
   *
   * @return what {@link #read} takes; it reads null unless the real type mentions a handle
   */
  protected static @Nullable VarHandle findFieldWithHandles(
      Lookup lookup, Class<?> type, String name) {
    return Members.fieldWithHandles(lookup, type, name);
  }

  /**
   * Finds a private method.
   *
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
   */
  protected static @Nullable Object read(@Nullable VarHandle field, Object object) {
    return field == null ? null : field.get(object);
  }

  /**
   * Closes a handle or another resource.
   *
   * @param resource skipped if null
   */
  protected static void close(@Nullable Object resource, Teardown teardown) {
    Resources.close(resource, (Destruction) teardown);
  }

  /**
   * Closes the resources in a container.
   *
   * @param value skipped if null
   */
  protected static void closeAll(@Nullable Object value, FieldShape shape, Teardown teardown) {
    Resources.closeAll(value, (ValueShape) shape, (Destruction) teardown);
  }
}
