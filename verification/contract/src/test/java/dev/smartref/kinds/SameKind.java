package dev.smartref.kinds;

import dev.smartref.Handle;
import java.lang.reflect.InvocationTargetException;

/** Calls the methods that every kind of handle has, but that no interface can declare. */
public final class SameKind {
  private SameKind() {}

  public static <H extends Handle> void assign(H handle, H source) {
    call(handle, "assign", source);
  }

  public static <H extends Handle> void swap(H handle, H other) {
    call(handle, "swap", other);
  }

  public static Handle empty(Handle like) throws ReflectiveOperationException {
    return (Handle) like.getClass().getMethod("empty").invoke(null);
  }

  private static void call(Handle handle, String name, Handle argument) {
    try {
      handle.getClass().getMethod(name, handle.getClass()).invoke(handle, argument);
    } catch (InvocationTargetException e) {
      throw (RuntimeException) e.getCause();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }
}
