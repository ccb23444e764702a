package dev.smartref.internal;

import dev.smartref.annotation.Intrusive;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Which classes the processor has seen annotated, and what it has called their handles. */
public final class AnnotatedClasses {
  // A Boolean, so that the entry of a JDK class pins no class loader.
  private static final ClassValue<Boolean> ANNOTATED =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return nearestUncached(type) != null;
        }
      };

  private AnnotatedClasses() {}

  /** The class or its nearest annotated superclass, or null. */
  public static @Nullable Class<?> nearest(Class<?> type) {
    return ANNOTATED.get(type) ? nearestUncached(type) : null;
  }

  /** Processors see no class inside a method, which is one with no canonical name. */
  public static boolean isAnnotated(Class<?> type) {
    return type.isAnnotationPresent(Intrusive.class)
        && type.getCanonicalName() != null
        && !isProxy(type);
  }

  /** What the generated names of an annotated type start with. */
  public static String stemOf(Class<?> annotated) {
    String name = annotated.getAnnotation(Intrusive.class).name();
    return name.isEmpty() ? flatName(annotated) : name;
  }

  /**
   * A mock or proxy that is made at run time may copy its supertype's annotations. Byte Buddy names
   * it as in {@code Page$MockitoMock$x7}, though it is no member of {@code Page}.
   */
  private static boolean isProxy(Class<?> type) {
    String name = type.getName();
    int tool = name.lastIndexOf('$', name.lastIndexOf('$') - 1);
    if (tool < 0 || type.getEnclosingClass() != null) {
      return false;
    }
    String original = name.substring(0, tool);
    Class<?> superclass = type.getSuperclass();
    return (superclass != null && superclass.getName().equals(original))
        || Arrays.stream(type.getInterfaces()).anyMatch(each -> each.getName().equals(original));
  }

  private static @Nullable Class<?> nearestUncached(@Nullable Class<?> type) {
    return type == null || isAnnotated(type) ? type : nearestUncached(type.getSuperclass());
  }

  private static String flatName(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return outer == null ? type.getSimpleName() : flatName(outer) + "_" + type.getSimpleName();
  }
}
