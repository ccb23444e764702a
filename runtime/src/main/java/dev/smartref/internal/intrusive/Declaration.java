package dev.smartref.internal.intrusive;

import static java.util.Objects.requireNonNull;

import dev.smartref.internal.counts.CountWords;
import dev.smartref.internal.counts.Placement;
import dev.smartref.spi.FieldShape;
import dev.smartref.spi.IntrusiveType;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/** What generated code says about one annotated type, leaving out its supertypes. */
public final class Declaration implements IntrusiveType.Builder {
  private final MethodHandles.Lookup lookup;
  final Class<?> type;
  final List<OwnedField> fields = new ArrayList<>();
  @Nullable Class<?> subclass;
  AtomicLongFieldUpdater<Object> counts = CountWords.FIELD;
  @Nullable VarHandle self;
  @Nullable MethodStep destructor;
  @Nullable MethodStep deallocator;

  public Declaration(MethodHandles.Lookup generated, Class<?> type) {
    this.type = type;
    try {
      lookup = MethodHandles.privateLookupIn(type, generated);
    } catch (IllegalAccessException e) {
      throw stale(type, e);
    }
  }

  @Override
  public Declaration subclass(Class<?> subclass, AtomicLongFieldUpdater<?> counts) {
    this.subclass = subclass;
    this.counts = Placement.erase(counts);
    return this;
  }

  @Override
  public Declaration selfField(String name) {
    try {
      self = lookup.findVarHandle(requireNonNull(subclass), name, Object.class);
      return this;
    } catch (ReflectiveOperationException e) {
      throw stale(type, e);
    }
  }

  @Override
  public Declaration destructor(String name) {
    destructor = MethodStep.of(lookup, type, name);
    return this;
  }

  @Override
  public Declaration deallocator(String name) {
    deallocator = MethodStep.of(lookup, type, name);
    return this;
  }

  @Override
  public Declaration field(String name, FieldShape shape) {
    try {
      MethodHandle getter =
          lookup
              .unreflectGetter(type.getDeclaredField(name))
              .asType(MethodType.methodType(Object.class, Object.class));
      fields.add(new OwnedField(type.getSimpleName() + "." + name, getter, (Shape) shape));
      return this;
    } catch (ReflectiveOperationException e) {
      throw stale(type, e);
    }
  }

  @Override
  public IntrusiveType build() {
    return IntrusiveClasses.register(this);
  }

  static LinkageError stale(Class<?> type, ReflectiveOperationException cause) {
    return new LinkageError(
        "The generated code for "
            + type.getName()
            + " is missing or does not match it ("
            + cause
            + "). Compile the class with smartref-processor on the processor path, and keep"
            + " shrinkers from renaming it, its members and its generated classes.",
        cause);
  }
}
