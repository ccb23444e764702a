package dev.smartref.internal.destruction;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** Finds the current thread's {@link Destruction}. */
final class PerThread {
  // Weak, so that an idle thread does not pin this class's loader.
  private static final ThreadLocal<WeakReference<Destruction>> LOCAL = new ThreadLocal<>();

  /**
   * By thread number, in front of {@link #LOCAL}, which adds a sixth to a make and close. Races on
   * it are harmless, since a thread uses only an entry that refers to itself.
   */
  private static final @Nullable Destruction[] BY_THREAD_ID = new Destruction[256];

  private PerThread() {}

  static Destruction current() {
    Thread thread = Thread.currentThread();
    int index = (int) thread.getId() & (BY_THREAD_ID.length - 1);
    Destruction cached = BY_THREAD_ID[index];
    if (cached != null && cached.refersTo(thread)) {
      return cached;
    }
    WeakReference<Destruction> reference = LOCAL.get();
    Destruction local = reference == null ? null : reference.get();
    if (local == null) {
      local = new Padded();
      LOCAL.set(new WeakReference<>(local));
    }
    // Threads that took an entry from each other would fight over the cache line.
    if (cached == null || cached.refersTo(null)) {
      BY_THREAD_ID[index] = local;
    }
    return local;
  }

  /** The collector moves these side by side, and each thread keeps writing its own. */
  static final class Padded extends Destruction {
    long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, p10, p11, p12, p13, p14;
  }
}
