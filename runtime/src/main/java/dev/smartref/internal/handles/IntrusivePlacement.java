package dev.smartref.internal.handles;

import static java.util.Objects.requireNonNull;

import dev.smartref.internal.counts.Anchor;
import dev.smartref.internal.counts.Counts;
import dev.smartref.internal.counts.Placement;
import dev.smartref.internal.destruction.Destruction;
import dev.smartref.internal.destruction.Step;
import dev.smartref.internal.fields.ValueShape;
import dev.smartref.internal.leaks.FieldOwner;
import dev.smartref.spi.AbstractType;
import dev.smartref.spi.IntrusiveType;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The counts inside the objects of one class.
 *
 * <p>It is a record because the JIT trusts a record's fields. Generated code passes one from a
 * static final field, so the updater and the flag become constants, and a count compiles to the
 * bare atomic instruction. Only then are the methods that end in {@code Here} small. The others
 * reach them through the generated code, which has the constant.
 *
 * @param field the updater of the count word
 * @param confinable whether objects start confined
 * @param destruction runs at the last close
 * @param deallocation runs at the last weak close after that, if there is a deallocator
 * @param code the generated code of the class, or of its nearest annotated superclass
 */
public record IntrusivePlacement(
    AtomicLongFieldUpdater<Object> field,
    boolean confinable,
    Step destruction,
    @Nullable Step deallocation,
    AbstractType<?> code)
    implements Placement, IntrusiveType, FieldOwner {

  @Override
  public void listHeld(Object object, FieldOwner.FieldVisitor sink) {
    code.listAllFields(
        object,
        (name, value, shape) -> {
          try {
            ((ValueShape) shape).collectUnlessNull(value, new HeldIn(name, sink));
          } catch (RuntimeException changedMeanwhile) {
            // The report will list the field's handles on their own.
          }
        });
  }

  @Override
  public Object owner(Object target) {
    return target;
  }

  @Override
  public boolean tryRetain(Object target) {
    return code.addOwner(target);
  }

  @Override
  public void release(Object target) {
    if (code.removeOwner(target)) {
      Destruction.run(destruction, target);
    }
  }

  @Override
  public void checkThread(Object target) {
    if (confinable) {
      Counts.checkThread(field, target);
    }
  }

  public boolean tryRetainHere(Object target) {
    return confinable ? Counts.tryRetainConfinable(field, target) : Counts.tryRetain(field, target);
  }

  /** Removes an owner. If it was the last, the caller must destroy the object. */
  public boolean releaseHere(Object target) {
    return confinable ? Counts.releaseConfinable(field, target) : Counts.release(field, target);
  }

  @Override
  public boolean hasDeallocator() {
    return deallocation != null;
  }

  @Override
  public void deallocate(Object target) {
    Destruction.run(requireNonNull(deallocation), target);
  }

  @Override
  public Placement anchor(Object target) {
    return new Anchor(this, target);
  }

  private record HeldIn(String field, FieldOwner.FieldVisitor sink) implements ValueShape.Sink {
    @Override
    public void accept(Object resource) {
      sink.owns(field, resource);
      Handles.listTraces(resource, trace -> sink.held(field, trace));
    }

    @Override
    public boolean enters(Object container) {
      return sink.enters(container);
    }
  }
}
