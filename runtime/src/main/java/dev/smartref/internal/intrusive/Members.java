package dev.smartref.internal.intrusive;

import static java.lang.invoke.MethodHandles.privateLookupIn;

import dev.smartref.internal.fields.ByValue;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * Finds members by name. Reflection comes first, since it needs no types. It loads the types of all
 * the other members, though, so where one of those is absent a descriptor takes its place.
 */
public final class Members {
  static final int ABSENT = -1;
  private static final int SYNTHETIC = 0x1000;

  private Members() {}

  /** Null if the field's own class is absent, so that it can hold nothing. */
  public static @Nullable VarHandle field(
      Lookup generated, Class<?> owner, String name, String descriptor) {
    try {
      Lookup lookup = privateLookupIn(owner, generated);
      try {
        return lookup.unreflectVarHandle(owner.getDeclaredField(name));
      } catch (NoClassDefFoundError absent) {
        return lookup.findVarHandle(owner, name, typeOf("()" + descriptor, owner).returnType());
      }
    } catch (TypeNotPresentException | NoClassDefFoundError absent) {
      return null;
    } catch (ReflectiveOperationException e) {
      throw stale(owner, e);
    }
  }

  /** Null unless the field's declared type mentions a handle. */
  public static @Nullable VarHandle fieldWithHandles(
      Lookup generated, Class<?> owner, String name) {
    try {
      Field field = owner.getDeclaredField(name);
      return ByValue.mentionsHandle(field.getGenericType())
          ? privateLookupIn(owner, generated).unreflectVarHandle(field)
          : null;
    } catch (TypeNotPresentException | NoClassDefFoundError absent) {
      // An optional dependency is absent, so what the compiler showed has to stand.
      return null;
    } catch (ReflectiveOperationException e) {
      throw stale(owner, e);
    }
  }

  /** A method with no parameters, which takes the owner and returns nothing. */
  public static MethodHandle method(
      Lookup generated, Class<?> owner, String name, String descriptor) {
    try {
      Lookup lookup = privateLookupIn(owner, generated);
      MethodHandle method;
      try {
        method = lookup.unreflect(owner.getDeclaredMethod(name));
      } catch (NoClassDefFoundError absent) {
        method = lookup.findVirtual(owner, name, typeOf(descriptor, owner));
      }
      return MethodHandles.dropReturn(method);
    } catch (ReflectiveOperationException e) {
      throw stale(owner, e);
    }
  }

  /** Calls a class's version of a method whatever overrides it. Null if that is abstract. */
  static @Nullable MethodHandle exactly(
      Lookup generated, Class<?> caller, Class<?> owner, Hook hook) {
    try {
      return privateLookupIn(caller, generated)
          .findSpecial(owner, hook.name(), typeOf(hook.descriptor(), owner), caller);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof AbstractMethodError) {
        return null;
      }
      throw stale(owner, e);
    }
  }

  /** The modifiers of a method that the class declares itself, or {@link #ABSENT}. */
  static int modifiers(Lookup generated, Class<?> owner, String name, String descriptor) {
    try {
      try {
        Method method = owner.getDeclaredMethod(name);
        // The compiler adds a bridge to a public class for each public method of a hidden base.
        return method.isSynthetic() ? ABSENT : method.getModifiers();
      } catch (NoClassDefFoundError absent) {
        boolean open =
            owner.getModule().isOpen(owner.getPackageName(), generated.lookupClass().getModule());
        Lookup lookup = open ? privateLookupIn(owner, generated) : generated;
        MethodHandleInfo found =
            lookup.revealDirect(lookup.findVirtual(owner, name, typeOf(descriptor, owner)));
        boolean own = found.getDeclaringClass() == owner && (found.getModifiers() & SYNTHETIC) == 0;
        return own ? found.getModifiers() : ABSENT;
      }
    } catch (ReflectiveOperationException | IllegalArgumentException notDeclaredThere) {
      return ABSENT;
    }
  }

  public static LinkageError stale(Class<?> type, Exception cause) {
    return new LinkageError(
        "The generated code for "
            + type.getName()
            + " is missing or does not match it ("
            + cause
            + "). Compile the class with smartref-processor on the processor path, and give"
            + " shrinkers the rules in META-INF/proguard.",
        cause);
  }

  private static MethodType typeOf(String descriptor, Class<?> owner) {
    return MethodType.fromMethodDescriptorString(descriptor, owner.getClassLoader());
  }
}
