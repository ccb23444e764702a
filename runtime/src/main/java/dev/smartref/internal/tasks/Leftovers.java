package dev.smartref.internal.tasks;

import dev.smartref.RefSlot;
import dev.smartref.internal.handles.HandleState;
import dev.smartref.internal.handles.Keeper;
import org.jspecify.annotations.Nullable;

/** Disposes of the results and failures that no future will deliver. */
final class Leftovers {
  private Leftovers() {}

  /** The value, if it is one of the library's owners. A slot or any other result may be shared. */
  static @Nullable AutoCloseable ownerOrNull(@Nullable Object value) {
    boolean owns =
        value instanceof HandleState || (value instanceof Keeper && !(value instanceof RefSlot));
    return owns ? (AutoCloseable) value : null;
  }

  static void runOrReport(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | Error failure) {
      report(failure);
    }
  }

  static void report(Throwable failure) {
    Thread thread = Thread.currentThread();
    try {
      thread.getUncaughtExceptionHandler().uncaughtException(thread, failure);
    } catch (RuntimeException | Error ignored) {
      // The JVM ignores a handler's failure too. Here it would keep a future from completing.
    }
  }
}
