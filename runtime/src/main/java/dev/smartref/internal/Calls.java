package dev.smartref.internal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.Arrays;

/**
 * Method handles to the runtime's own methods, which decide what the JIT inlines.
 *
 * <p>A short-lived handle stays off the heap only if every method that receives it is inlined, and
 * HotSpot inlines no method whose own machine code is over 2,500 bytes. Those methods therefore
 * reach anything bulky through a method handle. It is inlined only where it is a constant, so never
 * if it sits in a field that is not final.
 */
public final class Calls {
  private Calls() {}

  /** The one method of that name. */
  public static MethodHandle find(MethodHandles.Lookup lookup, Class<?> owner, String name) {
    Method method =
        Arrays.stream(owner.getDeclaredMethods())
            .filter(each -> each.getName().equals(name))
            .findAny()
            .orElseThrow();
    try {
      return lookup.unreflect(method);
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
