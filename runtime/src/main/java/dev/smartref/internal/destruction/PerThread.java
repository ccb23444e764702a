package dev.smartref.internal.destruction;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** Finds the current thread's {@link Destruction}. */
final class PerThread {
  // Weak, so that an idle thread does not pin this class's loader.
  private static final ThreadLocal<WeakReference<Destruction>> LOCAL = new ThreadLocal<>();

  /**
   * By thread number, in front of {@link #LOCAL}, which takes twice the loads. Races on it are
   * harmless, since a thread uses only an entry that refers to itself.
   */
  private static final @Nullable Destruction[] SEATS = new Destruction[256];

  private PerThread() {}

  static void initialize() {}

  static Destruction current() {
    Thread thread = Thread.currentThread();
    int seat = (int) thread.getId() & (SEATS.length - 1);
    Destruction seated = SEATS[seat];
    if (seated != null && seated.refersTo(thread)) {
      return seated;
    }
    WeakReference<Destruction> reference = LOCAL.get();
    Destruction local = reference == null ? null : reference.get();
    if (local == null) {
      local = new Padded();
      LOCAL.set(new WeakReference<>(local));
    }
    // Threads that took a seat from each other would fight over the cache line.
    if (seated == null || seated.refersTo(null)) {
      SEATS[seat] = local;
    }
    return local;
  }

  /** The collector moves the seated ones side by side, and each thread keeps writing its own. */
  static final class Padded extends Destruction {
    long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, p10, p11, p12, p13, p14;
  }
}
