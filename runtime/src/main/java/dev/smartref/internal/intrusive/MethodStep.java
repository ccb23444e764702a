package dev.smartref.internal.intrusive;

import dev.smartref.internal.destruction.Destruction;
import dev.smartref.internal.destruction.Step;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * The step that calls a destructor, a {@code close()} or a deallocator.
 *
 * @param declaration the method, to find what overrides it
 * @param invoker takes {@code Object} and dispatches as a call in source would
 */
record MethodStep(Method declaration, MethodHandle invoker) implements Step {
  static final MethodStep CLOSE = of(MethodHandles.publicLookup(), AutoCloseable.class, "close");

  static MethodStep of(MethodHandles.Lookup lookup, Class<?> type, String name) {
    try {
      Method method = type.getDeclaredMethod(name);
      MethodHandle invoker =
          lookup.unreflect(method).asType(MethodType.methodType(void.class, Object.class));
      return new MethodStep(method, invoker);
    } catch (ReflectiveOperationException e) {
      throw Declaration.stale(type, e);
    }
  }

  @Override
  public void run(Object object, Destruction destruction) throws Throwable {
    invoker.invokeExact(object);
  }

  /**
   * The method that a call runs on an instance of the given class. If no class below the declaring
   * type overrides it, that is the declaration itself.
   */
  Method implementationIn(Class<?> type) {
    if (type == declaration.getDeclaringClass() || type.getSuperclass() == null) {
      return declaration;
    }
    Method inherited = implementationIn(type.getSuperclass());
    Method own = declaredIn(type);
    return own != null && overrides(own, inherited) ? own : inherited;
  }

  private @Nullable Method declaredIn(Class<?> type) {
    try {
      Method method = type.getDeclaredMethod(declaration.getName());
      // The compiler adds a bridge to a public class for each public method of a hidden base.
      return method.isSynthetic() ? null : method;
    } catch (NoSuchMethodException e) {
      return null;
    }
  }

  private static boolean overrides(Method own, Method inherited) {
    int modifiers = inherited.getModifiers();
    if (Modifier.isPublic(modifiers)) {
      // A base that is not AutoCloseable itself may have a hidden close() of its own.
      return Modifier.isPublic(own.getModifiers());
    }
    Class<?> base = inherited.getDeclaringClass();
    Class<?> derived = own.getDeclaringClass();
    boolean samePackage =
        base.getPackageName().equals(derived.getPackageName())
            && base.getClassLoader() == derived.getClassLoader();
    return Modifier.isProtected(modifiers) || (samePackage && !Modifier.isPrivate(modifiers));
  }
}
