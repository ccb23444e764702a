package dev.smartref.internal.intrusive;

import static java.util.Objects.requireNonNull;

import dev.smartref.Counted;
import dev.smartref.annotation.Intrusive;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the annotated class and the placement of an object that arrives without a handle. */
public final class IntrusiveClasses {
  private static final String DESCRIPTOR_SUFFIX = "_IntrusiveType";

  private static final ClassValue<AtomicReference<Registration>> REGISTRATIONS =
      perClass(type -> new AtomicReference<>());

  // For other classes these two hold only the JDK's objects, so they pin no class loader.
  private static final ClassValue<Optional<Class<?>>> ANNOTATED =
      perClass(IntrusiveClasses::findAnnotated);
  private static final ClassValue<Optional<IntrusivePlacement>> PLACEMENTS =
      perClass(IntrusiveClasses::findPlacement);

  private record Registration(List<Declaration> mostDerivedFirst, IntrusivePlacement placement) {}

  private IntrusiveClasses() {}

  /** Where the object's counts are, or null if it has none. */
  public static @Nullable IntrusivePlacement placementOf(Object object) {
    IntrusivePlacement placement = PLACEMENTS.get(object.getClass()).orElse(null);
    return placement == null || placement.isClone(object) ? null : placement;
  }

  /** The most derived annotated class of the object, or null. */
  public static @Nullable Class<?> annotatedClassOf(Object object) {
    return ANNOTATED.get(object.getClass()).orElse(null);
  }

  /** What the generated names of an annotated type start with. */
  public static String stemOf(Class<?> annotated) {
    String name = annotated.getAnnotation(Intrusive.class).name();
    return name.isEmpty() ? flatName(annotated) : name;
  }

  static IntrusivePlacement register(Declaration declaration) {
    List<Declaration> declarations = new ArrayList<>(List.of(declaration));
    Class<?> parent = declaration.type.getSuperclass();
    if (parent != null) {
      ANNOTATED
          .get(parent)
          .ifPresent(base -> declarations.addAll(registrationOf(base).mostDerivedFirst()));
    }
    IntrusivePlacement placement = IntrusivePlacement.of(declaration.type, declarations);
    REGISTRATIONS.get(declaration.type).set(new Registration(declarations, placement));
    return placement;
  }

  private static Optional<Class<?>> findAnnotated(Class<?> type) {
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      if (each.isAnnotationPresent(Intrusive.class)) {
        return Optional.of(each);
      }
    }
    return Optional.empty();
  }

  private static Optional<IntrusivePlacement> findPlacement(Class<?> type) {
    Class<?> annotated = ANNOTATED.get(type).orElse(null);
    if (annotated == null) {
      return Optional.empty();
    }
    Registration registration = registrationOf(annotated);
    boolean counted = Counted.class.isAssignableFrom(type);
    if (type == (counted ? annotated : registration.mostDerivedFirst().get(0).subclass)) {
      return Optional.of(registration.placement());
    }
    // An unannotated subclass may override what runs, so it gets a placement of its own.
    return counted
        ? Optional.of(IntrusivePlacement.of(type, registration.mostDerivedFirst()))
        : Optional.empty();
  }

  private static Registration registrationOf(Class<?> annotated) {
    String packagePrefix =
        annotated.getName().substring(0, annotated.getName().lastIndexOf('.') + 1);
    try {
      // Its static initializer calls register.
      Class.forName(
          packagePrefix + stemOf(annotated) + DESCRIPTOR_SUFFIX, true, annotated.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw Declaration.stale(annotated, e);
    }
    return requireNonNull(REGISTRATIONS.get(annotated).get());
  }

  private static String flatName(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return outer == null ? type.getSimpleName() : flatName(outer) + "_" + type.getSimpleName();
  }

  private static <V> ClassValue<V> perClass(Function<Class<?>, V> compute) {
    return new ClassValue<>() {
      @Override
      protected V computeValue(Class<?> type) {
        return compute.apply(type);
      }
    };
  }
}
