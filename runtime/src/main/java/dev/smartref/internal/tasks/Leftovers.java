package dev.smartref.internal.tasks;

import dev.smartref.Handle;
import dev.smartref.RefGroup;
import dev.smartref.RefMap;
import dev.smartref.UniqueRef;
import org.jspecify.annotations.Nullable;

/** Disposes of the results and failures that no future will deliver. */
final class Leftovers {
  private Leftovers() {}

  /** Closes the library's own owners. Any other result may be shared, and is left alone. */
  static void close(@Nullable Object value) {
    if (value instanceof Handle handle) {
      handle.close();
    } else if (value instanceof UniqueRef<?> unique) {
      unique.close();
    } else if (value instanceof RefGroup group) {
      group.close();
    } else if (value instanceof RefMap<?, ?> map) {
      map.close();
    }
  }

  static void closeOrReport(@Nullable Object value) {
    try {
      close(value);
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
