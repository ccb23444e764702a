package dev.smartref.internal.counts;

import dev.smartref.internal.Calls;
import dev.smartref.internal.Unchecked;
import dev.smartref.internal.destruction.Teardown;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The hot operations of {@link Counts} for one class of intrusive objects.
 *
 * <p>They are method handles so that the JIT inlines them only where this record is a constant,
 * which is in the class's own generated handles: see {@link Calls}.
 *
 * @param retain adds an owner
 * @param release removes an owner, and destroys the object if it was the last
 * @param releaseInPlace the shortcut for confined counts; null unless objects start confined
 * @param check checks the thread; null unless objects start confined
 */
public record BoundCounts(
    MethodHandle retain,
    MethodHandle release,
    @Nullable MethodHandle releaseInPlace,
    @Nullable MethodHandle check) {
  public static BoundCounts of(
      AtomicLongFieldUpdater<Object> field, boolean confinable, Teardown destruction) {
    return new BoundCounts(
        bind(confinable ? "tryRetainConfinable" : "tryRetain", field),
        destruction.startIf(bind(confinable ? "releaseConfinable" : "release", field)),
        confinable ? bind("tryReleaseInPlace", field) : null,
        confinable ? bind("checkThread", field) : null);
  }

  public boolean isConfinable() {
    return check != null;
  }

  public boolean tryRetain(Object holder) {
    return test(retain, holder);
  }

  public boolean tryReleaseInPlace(Object holder) {
    return releaseInPlace != null && test(releaseInPlace, holder);
  }

  public void release(Object holder) {
    run(release, holder);
  }

  public void checkThread(Object holder) {
    if (check != null) {
      run(check, holder);
    }
  }

  private static boolean test(MethodHandle operation, Object holder) {
    try {
      return (boolean) operation.invokeExact(holder);
    } catch (Throwable e) {
      throw Unchecked.rethrow(e);
    }
  }

  private static void run(MethodHandle operation, Object holder) {
    try {
      operation.invokeExact(holder);
    } catch (Throwable e) {
      throw Unchecked.rethrow(e);
    }
  }

  private static MethodHandle bind(String name, AtomicLongFieldUpdater<Object> field) {
    return Calls.find(MethodHandles.lookup(), Counts.class, name).bindTo(field);
  }
}
