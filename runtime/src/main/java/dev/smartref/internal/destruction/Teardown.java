package dev.smartref.internal.destruction;

import dev.smartref.internal.Unchecked;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Starts a destruction through a call that the JIT does not inline.
 *
 * <p>If a destructor were inlined into {@code close()}, that method could grow too big to be
 * inlined itself, and every short-lived handle would then be allocated on the heap. A method handle
 * that is not a constant prevents this, and the JVM still compiles it for its own bound step.
 */
public final class Teardown {
  private static final MethodHandle RUN = findRun();

  // Not final, so that it is no constant even where this object is one.
  @SuppressWarnings("FieldCanBeFinal")
  private MethodHandle run;

  public Teardown(Step step) {
    run = RUN.bindTo(step);
  }

  public void start(Object subject) {
    try {
      run.invokeExact(subject);
    } catch (Throwable e) {
      throw Unchecked.rethrow(e);
    }
  }

  private static MethodHandle findRun() {
    try {
      return MethodHandles.lookup()
          .findStatic(
              Destruction.class,
              "run",
              MethodType.methodType(void.class, Step.class, Object.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
