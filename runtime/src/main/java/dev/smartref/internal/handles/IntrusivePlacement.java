package dev.smartref.internal.handles;

import static java.util.Objects.requireNonNull;

import dev.smartref.internal.OutOfLine;
import dev.smartref.internal.counts.Anchor;
import dev.smartref.internal.counts.Counts;
import dev.smartref.internal.counts.Placement;
import dev.smartref.internal.destruction.Destruction;
import dev.smartref.internal.destruction.Step;
import dev.smartref.internal.fields.Shape;
import dev.smartref.internal.leaks.FieldOwner;
import dev.smartref.spi.IntrusiveType;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The counts inside the objects of one class.
 *
 * <p>It is a record because the JIT trusts a record's fields: generated code passes one from a
 * static final field, and the updater and the flag become constants. Only then are the methods that
 * end in {@code Here} small and fast. The others reach them through the class's own {@link
 * ClassCode}.
 *
 * @param field the updater of the count word
 * @param confinable whether objects start confined
 * @param destruction runs at the last close
 * @param deallocation runs at the last weak close after that, if there is a deallocator
 * @param code that of the class, or of its nearest annotated superclass
 */
public record IntrusivePlacement(
    AtomicLongFieldUpdater<Object> field,
    boolean confinable,
    Step destruction,
    @Nullable Step deallocation,
    ClassCode code)
    implements Placement, IntrusiveType, FieldOwner {

  @Override
  public void listHeld(Object object, FieldOwner.FieldVisitor sink) {
    code.listAllFields(
        object,
        (name, value, shape) -> {
          try {
            ((Shape) shape).collectUnlessNull(value, new HeldIn(name, sink));
          } catch (RuntimeException changedMeanwhile) {
            // The report will list the field's handles on their own.
          }
        });
  }

  @Override
  public Object holder(Object target) {
    return target;
  }

  @Override
  public boolean tryRetain(Object target) {
    return code.tryRetain(target);
  }

  @Override
  public void release(Object target) {
    if (code.release(target)) {
      destroy(target);
    }
  }

  @Override
  public void checkThread(Object target) {
    if (confinable) {
      Slowly.checkThread(this, target);
    }
  }

  public boolean tryRetainHere(Object target) {
    return confinable ? Counts.tryRetainConfinable(field, target) : Counts.tryRetain(field, target);
  }

  /** Removes an owner. If it was the last, the caller must destroy the object. */
  public boolean releaseHere(Object target) {
    return confinable ? Counts.releaseConfinable(field, target) : Counts.release(field, target);
  }

  /** Destroys an object that has lost its last owner. */
  void destroy(Object target) {
    Slowly.destroy(this, target);
  }

  public void destroyHere(Object target) {
    Destruction.runHere(destruction, target);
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

  @SuppressWarnings("serial")
  private static final class Slowly extends OutOfLine {
    static void destroy(IntrusivePlacement placement, Object target) {
      placement.code.startDestruction(target, placement);
    }

    static void checkThread(IntrusivePlacement placement, Object target) {
      Counts.checkThread(placement.field, target);
    }
  }

  private record HeldIn(String field, FieldOwner.FieldVisitor sink) implements Shape.Sink {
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
