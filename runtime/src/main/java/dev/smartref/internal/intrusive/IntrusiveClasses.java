package dev.smartref.internal.intrusive;

import dev.smartref.Counted;
import dev.smartref.internal.AnnotatedClasses;
import dev.smartref.internal.counts.EndOfDestruction;
import dev.smartref.internal.counts.Placement;
import dev.smartref.internal.destruction.Marks;
import dev.smartref.internal.destruction.Step;
import dev.smartref.internal.handles.IntrusivePlacement;
import dev.smartref.spi.AbstractType;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Makes the placements of intrusive classes, and finds them for objects that come with no handle.
 *
 * <p>Generated descriptors call this from their initializers. It initializes only the descriptors
 * of superclasses then, and none of a user's classes, so no cycle of initializers runs through one.
 */
public final class IntrusiveClasses {
  // Of a class with no placement this holds only the JDK's objects, so it pins no class loader.
  private static final ClassValue<AtomicReference<@Nullable IntrusivePlacement>> PLACEMENTS =
      new ClassValue<>() {
        @Override
        protected AtomicReference<@Nullable IntrusivePlacement> computeValue(Class<?> type) {
          return new AtomicReference<>();
        }
      };

  /** Spares programs with no mock the look-up of one. */
  private static volatile boolean standInsExist;

  private IntrusiveClasses() {}

  public static void countsIn(
      Declaration<?> declaration, Class<?> subclass, AtomicLongFieldUpdater<?> counts) {
    declaration.subclass = subclass;
    declaration.counts = Placement.erase(counts);
  }

  public static void confine(Declaration<?> declaration) {
    declaration.confined = true;
  }

  public static void guard(Declaration<?> declaration) {
    declaration.guarded = true;
  }

  public static void destructor(Declaration<?> declaration, String name, String descriptor) {
    declaration.destructor = new Hook(declaration.erased(), name, descriptor);
  }

  public static void deallocator(Declaration<?> declaration, String name, String descriptor) {
    declaration.deallocator = new Hook(declaration.erased(), name, descriptor);
  }

  public static IntrusivePlacement register(Declaration<?> declaration) {
    declaration.base = nearestDeclaration(declaration.type.getSuperclass());
    IntrusivePlacement placement = place(declaration.type, declaration.erased());
    PLACEMENTS.get(declaration.type).set(placement);
    if (declaration.subclass != null) {
      PLACEMENTS.get(declaration.subclass).set(placement);
    }
    return placement;
  }

  /**
   * Initializes the annotated class and then its subclass. Left alone, the JVM would lock the
   * subclass first, and deadlock with an initializer of the annotated class that makes an object.
   */
  public static void initialize(IntrusivePlacement placement) {
    Declaration<?> declaration = (Declaration<?>) placement.code();
    if (!declaration.subclassIsInitialized && declaration.subclass != null) {
      initialize(declaration.type.getName(), declaration.type);
      initialize(declaration.subclass.getName(), declaration.type);
      declaration.subclassIsInitialized = true;
    }
  }

  /** Where the object's counts are, or null if it has none. */
  static @Nullable IntrusivePlacement placementOf(Object object) {
    IntrusivePlacement ofStandIn = placementOfStandIn(object);
    if (ofStandIn != null) {
      return ofStandIn;
    }
    Class<?> type = object.getClass();
    AtomicReference<@Nullable IntrusivePlacement> known = PLACEMENTS.get(type);
    IntrusivePlacement placement = known.get();
    if (placement == null) {
      Declaration<Object> nearest = nearestDeclaration(type);
      if (nearest != null && object instanceof Counted && known.get() == null) {
        // An unannotated subclass may override what runs, so it gets a placement of its own.
        known.compareAndSet(null, place(type, nearest));
      }
      placement = known.get();
    }
    if (placement == null || object instanceof Counted) {
      return placement;
    }
    Declaration<Object> declaration = declarationOf(placement);
    if (type != declaration.subclass) {
      return null;
    }
    // A clone's count word is only a copy of another object's.
    Object original = declaration.originalOf(object);
    return original == null || original == object ? placement : null;
  }

  static @Nullable IntrusivePlacement placementOfStandIn(Object object) {
    return standInsExist ? StandIn.placementOf(object) : null;
  }

  static void expectStandIns() {
    standInsExist = true;
  }

  static Declaration<Object> declarationOf(IntrusivePlacement placement) {
    return ((Declaration<?>) placement.code()).erased();
  }

  private static IntrusivePlacement place(Class<?> type, Declaration<Object> nearest) {
    return place(new Lifecycle(type, nearest, nearest.lookup), nearest);
  }

  static IntrusivePlacement place(Lifecycle lifecycle, Declaration<Object> nearest) {
    List<Step> last = new ArrayList<>();
    Step deallocation = lifecycle.deallocation();
    if (deallocation != null) {
      last.add(new EndOfDestruction(nearest.counts, deallocation));
      deallocation = Unwinding.unlessUnwound(deallocation);
    }
    if (nearest.guarded) {
      last.add(Marks.UNMARK);
      deallocation = deallocation == null ? null : ClassPart.pastGuards(deallocation);
    }
    ClassPart destruction = lifecycle.destruction(last);
    return new IntrusivePlacement(
        nearest.counts,
        nearest.confined,
        nearest.guarded ? ClassPart.of(List.of(Marks.MARK), destruction) : destruction,
        deallocation,
        (AbstractType<?>) nearest);
  }

  static @Nullable Declaration<Object> nearestDeclaration(@Nullable Class<?> type) {
    if (type == null || type == Object.class || type == Counted.class) {
      return null;
    }
    AtomicReference<@Nullable IntrusivePlacement> known = PLACEMENTS.get(type);
    if (known.get() == null && AnnotatedClasses.isAnnotated(type)) {
      String prefix = type.getName().substring(0, type.getName().lastIndexOf('.') + 1);
      String descriptor = prefix + AnnotatedClasses.stemOf(type) + "_IntrusiveType";
      // Its initializer calls register.
      initialize(descriptor, type);
      if (known.get() == null) {
        throw Members.stale(type, new ClassNotFoundException(descriptor + " is another class's"));
      }
    }
    IntrusivePlacement placement = known.get();
    return placement == null ? nearestDeclaration(type.getSuperclass()) : declarationOf(placement);
  }

  private static void initialize(String name, Class<?> annotated) {
    try {
      Class.forName(name, true, annotated.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw Members.stale(annotated, e);
    }
  }
}
