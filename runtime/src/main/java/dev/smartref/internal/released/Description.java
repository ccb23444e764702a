package dev.smartref.internal.released;

import static java.util.Objects.requireNonNull;

import dev.smartref.annotation.Intrusive;
import dev.smartref.internal.intrusive.Members;
import dev.smartref.spi.AbstractType;
import dev.smartref.spi.FieldList;
import dev.smartref.spi.FieldShape;
import dev.smartref.spi.IntrusiveType;
import dev.smartref.spi.Part;
import dev.smartref.spi.Teardown;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/** Does by reflection, from the names that it is given, what generated code does now. */
public final class Description extends AbstractType<Object> implements IntrusiveType.Builder {
  private record OwnedField(String name, VarHandle handle, FieldShape shape, boolean isResource) {}

  private static final MethodType TAKES_OBJECT = MethodType.methodType(void.class, Object.class);

  private final Lookup generated;
  private final Class<?> annotated;
  private final List<OwnedField> lastFirst = new ArrayList<>();
  private @Nullable Class<?> countsHolder;
  private @Nullable IntrusiveType built;
  private @Nullable VarHandle self;
  private @Nullable MethodHandle destructorMethod;
  private @Nullable MethodHandle deallocatorMethod;

  private Description(Lookup generated, Class<Object> annotated) {
    super(generated, annotated);
    this.generated = generated;
    this.annotated = annotated;
  }

  @SuppressWarnings("unchecked") // The method handles check the class of each object.
  public static Description of(Lookup generated, Class<?> annotated) {
    return new Description(generated, (Class<Object>) annotated);
  }

  @Override
  public Description subclass(Class<?> subclass, AtomicLongFieldUpdater<?> counts) {
    countsHolder = subclass;
    countsIn(subclass, counts);
    return this;
  }

  @Override
  public Description selfField(String name) {
    self = fieldOf(requireNonNull(countsHolder), name);
    return this;
  }

  @Override
  public Description destructor(String name) {
    String descriptor = descriptorOf(name);
    destructorMethod = findMethod(generated, annotated, name, descriptor).asType(TAKES_OBJECT);
    hasDestructor(name, descriptor);
    return this;
  }

  @Override
  public Description deallocator(String name) {
    String descriptor = descriptorOf(name);
    deallocatorMethod = findMethod(generated, annotated, name, descriptor).asType(TAKES_OBJECT);
    hasDeallocator(name, descriptor);
    return this;
  }

  @Override
  public Description field(String name, FieldShape shape) {
    String shown = annotated.getSimpleName() + "." + name;
    boolean isResource = shape.getClass() == FieldShape.resource().getClass();
    lastFirst.add(0, new OwnedField(shown, fieldOf(annotated, name), shape, isResource));
    return this;
  }

  @Override
  public IntrusiveType build() {
    if (annotated.getAnnotation(Intrusive.class).confined()) {
      startsConfined();
    }
    built = register();
    return built;
  }

  @Override
  public IntrusiveType type() {
    return requireNonNull(built);
  }

  @Override
  protected boolean tryRetain(Object object) {
    return tryRetain(type(), object);
  }

  @Override
  protected boolean release(Object object) {
    return release(type(), object);
  }

  @Override
  protected void destroy(Object object, Part part, Teardown teardown) {
    try {
      if (part.runsDestructor()) {
        callDestructor(object);
      }
    } catch (Throwable failure) {
      teardown.fail(failure);
    }
    part.runOverrides(object, teardown);
    for (int i = 0; i < lastFirst.size(); i++) {
      OwnedField field = lastFirst.get(i);
      if (field.isResource) {
        close(read(field.handle, object), teardown);
      } else {
        closeAll(read(field.handle, object), field.shape, teardown);
      }
    }
  }

  @Override
  protected void callDestructor(Object object) throws Throwable {
    requireNonNull(destructorMethod).invokeExact(object);
  }

  @Override
  protected void callDeallocator(Object object) throws Throwable {
    requireNonNull(deallocatorMethod).invokeExact(object);
  }

  @Override
  protected void listFields(Object object, FieldList fields) {
    for (OwnedField field : lastFirst) {
      fields.add(field.name, read(field.handle, object), field.shape);
    }
  }

  @Override
  protected @Nullable Object originalOf(Object object) {
    return read(self, object);
  }

  private VarHandle fieldOf(Class<?> owner, String name) {
    try {
      String descriptor = owner.getDeclaredField(name).getType().descriptorString();
      return requireNonNull(findField(generated, owner, name, descriptor));
    } catch (NoSuchFieldException e) {
      throw Members.stale(annotated, e);
    }
  }

  private String descriptorOf(String method) {
    try {
      return "()" + annotated.getDeclaredMethod(method).getReturnType().descriptorString();
    } catch (NoSuchMethodException e) {
      throw Members.stale(annotated, e);
    }
  }
}
