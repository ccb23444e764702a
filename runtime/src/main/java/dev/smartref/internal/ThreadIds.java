package dev.smartref.internal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/** Numbers for threads, never used twice. */
public final class ThreadIds {
  private static final MethodHandle ID = findId();

  private ThreadIds() {}

  public static long current() {
    try {
      return (long) ID.invokeExact(Thread.currentThread());
    } catch (Throwable e) {
      throw Unchecked.rethrow(e);
    }
  }

  // A subclass of Thread can override getId. It cannot override threadId, which JDK 17 lacks.
  private static MethodHandle findId() {
    String name = Runtime.version().feature() >= 19 ? "threadId" : "getId";
    try {
      return MethodHandles.publicLookup()
          .findVirtual(Thread.class, name, MethodType.methodType(long.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
