package dev.smartref.internal.destruction;

import dev.smartref.internal.Calls;
import dev.smartref.internal.Unchecked;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/**
 * Starts a destruction through a call that the JIT does not inline (see {@link Calls}), but still
 * compiles for this one step.
 */
public final class Teardown {
  private static final MethodHandle RUN =
      Calls.find(MethodHandles.lookup(), Destruction.class, "run");

  private static final MethodHandle START =
      Calls.find(MethodHandles.lookup(), Teardown.class, "start");

  // Not final, so that it is no constant even where this object is one.
  @SuppressWarnings("FieldCanBeFinal")
  private MethodHandle run;

  public Teardown(Step step) {
    run = RUN.bindTo(step);
  }

  /** A method handle that starts the destruction of its argument if that passes the test. */
  public MethodHandle startIf(MethodHandle test) {
    return MethodHandles.guardWithTest(test, START.bindTo(this), MethodHandles.empty(run.type()));
  }

  public void start(Object subject) {
    try {
      run.invokeExact(subject);
    } catch (Throwable e) {
      throw Unchecked.rethrow(e);
    }
  }
}
