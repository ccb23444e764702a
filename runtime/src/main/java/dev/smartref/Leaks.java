package dev.smartref;

import static java.util.Objects.requireNonNull;

import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.leaks.LeakLog;
import dev.smartref.internal.leaks.Snapshots;
import dev.smartref.internal.leaks.Tracker;
import java.io.Closeable;
import java.util.List;
import java.util.function.Consumer;

/**
 * Shows what leak tracking knows, while the program runs. A handle is tracked if a {@link
 * LeakScope} covers it, or if {@code -Dsmartref.leaks=sample} or {@code all} picks it.
 *
 * <p>A snapshot changes nothing, needs no garbage collection, and stops no other thread. A handle
 * that is made or closed while it is taken may or may not be in it.
 */
public final class Leaks {
  private Leaks() {}

  /**
   * Lists the tracked handles that are open. Those of scopes are among them, and so are constants
   * and ignored ones.
   *
   * @return one entry for each place that made some, most handles first; empty if tracking is off
   */
  public static List<HandleSite> snapshot() {
    return Tracker.isOn() ? Snapshots.ofAll() : List.of();
  }

  /**
   * Tells why an object is still alive. Only tracked owners are listed, so the answer is complete
   * only with {@code smartref.leaks=all}, or for an object that was made in a scope that is open.
   *
   * @param handle a strong or weak handle to the object; borrowed
   * @return its owners, as in {@link #snapshot}, with the given one if it is strong; empty if the
   *     handle is empty or the object is destroyed
   */
  public static List<HandleSite> ownersOf(Handle handle) {
    Object owner = Handles.owner(Handles.stateOf(handle, "handle"));
    return owner != null && Tracker.isOn() ? Snapshots.ofOwnersOf(owner) : List.of();
  }

  /**
   * Calls a listener when the collector has found tracked handles that were never closed. It is
   * called once for each place and collection, also when the log stays silent, and the count is
   * that of the handles just found. It needs {@code smartref.leaks=sample} or {@code all}.
   *
   * <p>It runs on whichever thread next makes an object or a tracked handle, so it should be quick,
   * and may run on several at once. What it throws is logged, and harms nothing.
   *
   * @param listener gets the leaked handles of one place
   * @return closing it removes the listener
   */
  public static Closeable onLeak(Consumer<? super HandleSite> listener) {
    return LeakLog.subscribe(requireNonNull(listener, "listener"));
  }
}
