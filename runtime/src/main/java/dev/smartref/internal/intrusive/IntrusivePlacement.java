package dev.smartref.internal.intrusive;

import static java.util.Objects.requireNonNull;

import dev.smartref.Counted;
import dev.smartref.annotation.Intrusive;
import dev.smartref.internal.counts.Anchor;
import dev.smartref.internal.counts.Counts;
import dev.smartref.internal.counts.Placement;
import dev.smartref.internal.destruction.Teardown;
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
 * @param confinable whether objects start confined
 * @param self reads the field that points at the original in a clone, if the class has one
 * @param fields what the objects own
 * @param destruction runs at the last strong close
 * @param deallocation runs at the last weak close after that, if there is a deallocator
 */
public record IntrusivePlacement(
    AtomicLongFieldUpdater<Object> field,
    boolean confinable,
    @Nullable VarHandle self,
    List<OwnedField> fields,
    Teardown destruction,
    @Nullable Teardown deallocation)
    implements Placement, IntrusiveType {

  static IntrusivePlacement of(Class<?> type, List<Declaration> mostDerivedFirst) {
    Declaration nearest = mostDerivedFirst.get(0);
    Lifecycle lifecycle = Lifecycle.of(type, mostDerivedFirst);
    return new IntrusivePlacement(
        nearest.counts,
        nearest.type.getAnnotation(Intrusive.class).confined(),
        nearest.self,
        lifecycle.fields(),
        new Teardown(lifecycle.destroy(nearest.counts)),
        lifecycle.deallocation().isEmpty() ? null : new Teardown(lifecycle.deallocate()));
  }

  /** Gives the first owner to an object that has had none; else returns false. */
  public boolean adopt(Object object) {
    return Counts.adopt(field, object, confinable);
  }

  /** {@link #adopt} for an object that {@code make} has just built. */
  public boolean adoptMade(Object object) {
    // Anyone can adopt a Counted, and a deallocator needs every weak handle counted.
    if (object instanceof Counted || hasDeallocator()) {
      return adopt(object);
    }
    Counts.adoptNew(field, object, confinable);
    return true;
  }

  /** Whether the object's count word is only a copy of another object's. */
  boolean isClone(Object object) {
    Object original = self == null ? null : self.get(object);
    return original != null && original != object;
  }

  @Override
  public Object holder(Object target) {
    return target;
  }

  @Override
  public boolean tryRetain(Object target) {
    return Counts.tryRetain(field, target);
  }

  @Override
  public void release(Object target) {
    if (confinable ? Counts.releaseConfinable(field, target) : Counts.release(field, target)) {
      destruction.start(target);
    }
  }

  @Override
  public void checkThread(Object target) {
    if (confinable) {
      Counts.checkThread(field, target);
    }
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
