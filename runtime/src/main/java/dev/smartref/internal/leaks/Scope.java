package dev.smartref.internal.leaks;

import dev.smartref.LeakScope;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import org.jspecify.annotations.Nullable;

/** The open handles that one {@link LeakScope} answers for. */
public final class Scope {
  /** Threads inherit it, with the thread that it was made for. */
  private record Binding(Scope scope, Thread thread) {}

  private static final InheritableThreadLocal<Binding> BINDING = new InheritableThreadLocal<>();

  private final @Nullable Scope parent = responsibleFor(null);
  private final Set<OpenHandle> handles = new LinkedHashSet<>();
  private final Set<String> misuses = new LinkedHashSet<>();
  private volatile boolean closed;

  public Scope() {
    Tracker.countScope(1);
  }

  /** Makes this the current thread's scope. The result undoes that. */
  public Runnable enter() {
    Binding previous = BINDING.get();
    Binding binding = new Binding(this, Thread.currentThread());
    BINDING.set(binding);
    return () -> leave(binding, previous);
  }

  @SuppressWarnings("ReferenceEquality")
  private static void leave(Binding binding, @Nullable Binding previous) {
    // Out of order or on another thread it stays, and gives way to its parent once it is closed.
    if (BINDING.get() != binding || binding.thread() != Thread.currentThread()) {
      return;
    }
    if (previous == null) {
      BINDING.remove();
    } else {
      BINDING.set(previous);
    }
  }

  /** Ends the scope. Returns its report, which is empty if all is well. */
  public String close() {
    List<OpenHandle> leaked;
    StringBuilder report = new StringBuilder();
    synchronized (this) {
      if (closed) {
        return "";
      }
      closed = true;
      leaked = List.copyOf(handles);
      misuses.forEach(report::append);
    }
    Tracker.countScope(-1);
    leaked.forEach(handle -> handle.holder = null);
    leaked.stream().map(handle -> handle.object).distinct().forEach(TrackedObject::findWhatItHolds);
    if (!leaked.isEmpty()) {
      report
          .append(leaked.size() == 1 ? "1 handle was" : leaked.size() + " handles were")
          .append(" never closed.\n");
      LeakAnalysis.of(leaked).forEach(leak -> report.append('\n').append(leak.describe()));
    }
    leaked.forEach(OpenHandle::forget);
    return report.toString().stripTrailing();
  }

  /** The scope that answers for a handle made now, to an object made in the given scope. */
  static @Nullable Scope responsibleFor(@Nullable Scope madeIn) {
    Scope ofObject = nearestOpen(madeIn);
    Binding binding = BINDING.get();
    if (binding == null) {
      return ofObject;
    }
    Scope ofThread = nearestOpen(binding.scope());
    if (ofThread == null) {
      return ofObject;
    }
    if (binding.thread() == Thread.currentThread()) {
      return ofThread;
    }
    // An inherited scope is weak evidence: the thread may be a pool's, working for someone else.
    boolean forOthers =
        isSharedWorker(binding.thread()) || (ofObject != null && !ofThread.isWithin(ofObject));
    return forOthers ? ofObject : ofThread;
  }

  synchronized boolean add(OpenHandle handle) {
    return !closed && handles.add(handle);
  }

  synchronized void remove(OpenHandle handle) {
    handles.remove(handle);
  }

  synchronized void reportMisuse(String report) {
    misuses.add(report + "\n");
  }

  private boolean isWithin(Scope other) {
    return this == other || (parent != null && parent.isWithin(other));
  }

  private static @Nullable Scope nearestOpen(@Nullable Scope scope) {
    Scope open = scope;
    while (open != null && open.closed) {
      open = open.parent;
    }
    return open;
  }

  /** Whether this thread's pool is not the scope's own, and only happened to grow while it ran. */
  private static boolean isSharedWorker(Thread starter) {
    return Thread.currentThread() instanceof ForkJoinWorkerThread worker
        && (worker.getPool() == ForkJoinPool.commonPool()
            || (starter instanceof ForkJoinWorkerThread sibling
                && sibling.getPool() == worker.getPool()));
  }
}
