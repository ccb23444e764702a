package dev.smartref.internal.intrusive;

import static java.util.Objects.requireNonNull;

import dev.smartref.Counted;
import dev.smartref.annotation.Intrusive;
import dev.smartref.internal.counts.Anchor;
import dev.smartref.internal.counts.BoundCounts;
import dev.smartref.internal.counts.Counts;
import dev.smartref.internal.counts.Placement;
import dev.smartref.internal.destruction.Teardown;
import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.leaks.FieldOwner;
import dev.smartref.spi.IntrusiveType;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The counts inside the objects of one class.
 *
 * <p>It is a record because the JIT trusts a record's fields: generated code passes one from a
 * static final field, and the updater and the flags become constants.
 *
 * @param field the updater of the count word
 * @param counts the hot operations on it
 * @param self reads the field that points at the original in a clone, if the class has one
 * @param fields what the objects own
 * @param deallocation runs at the last weak close after destruction, if there is a deallocator
 */
public record IntrusivePlacement(
    AtomicLongFieldUpdater<Object> field,
    BoundCounts counts,
    @Nullable VarHandle self,
    List<OwnedField> fields,
    @Nullable Teardown deallocation)
    implements Placement, IntrusiveType, FieldOwner {

  static IntrusivePlacement of(Class<?> type, List<Declaration> mostDerivedFirst) {
    Declaration nearest = mostDerivedFirst.get(0);
    Lifecycle lifecycle = Lifecycle.of(type, mostDerivedFirst);
    return new IntrusivePlacement(
        nearest.counts,
        BoundCounts.of(
            nearest.counts,
            nearest.type.getAnnotation(Intrusive.class).confined(),
            new Teardown(lifecycle.destroy(nearest.counts))),
        nearest.self,
        lifecycle.fields(),
        lifecycle.deallocation().isEmpty() ? null : new Teardown(lifecycle.deallocate()));
  }

  /** Gives the first owner to an object that has had none; else returns false. */
  public boolean adopt(Object object) {
    return Counts.adopt(field, object, counts.isConfinable());
  }

  /** {@link #adopt} for an object that {@code make} has just built. */
  public boolean adoptMade(Object object) {
    // Anyone can adopt a Counted, and a deallocator needs every weak handle counted.
    if (object instanceof Counted || hasDeallocator()) {
      return adopt(object);
    }
    Counts.adoptNew(field, object, counts.isConfinable());
    return true;
  }

  /** Whether the object's count word is only a copy of another object's. */
  boolean isClone(Object object) {
    Object original = self == null ? null : self.get(object);
    return original != null && original != object;
  }

  @Override
  public void listHeld(Object object, FieldOwner.Sink sink) {
    for (OwnedField owned : fields) {
      try {
        owned.collect(
            object,
            new Shape.Sink() {
              @Override
              public void accept(Object resource) {
                Handles.listTraces(resource, trace -> sink.held(owned.name(), trace));
              }

              @Override
              public boolean enters(Object container) {
                return sink.enters(container);
              }
            });
      } catch (RuntimeException changedMeanwhile) {
        // The report will list the field's handles on their own.
      }
    }
  }

  @Override
  public Object holder(Object target) {
    return target;
  }

  @Override
  public boolean tryRetain(Object target) {
    return counts.tryRetain(target);
  }

  @Override
  public void release(Object target) {
    counts.release(target);
  }

  @Override
  public void checkThread(Object target) {
    counts.checkThread(target);
  }

  @Override
  public boolean hasDeallocator() {
    return deallocation != null;
  }

  @Override
  public void deallocate(Object target) {
    requireNonNull(deallocation).start(target);
  }

  @Override
  public Placement anchor(Object target) {
    return new Anchor(this, target);
  }
}
