package dev.smartref.internal.leaks;

import static dev.smartref.internal.leaks.Scope.nearestOpen;
import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import org.jspecify.annotations.Nullable;

/** Which scope answers for what a thread makes. */
@SuppressWarnings("ReferenceEquality")
final class ThreadScopes {
  /** The scope that a thread has entered. The threads that it starts inherit the same binding. */
  private record Binding(Scope scope, Thread thread, boolean lenient) {
    boolean isOwn() {
      return thread == Thread.currentThread();
    }
  }

  private static final InheritableThreadLocal<Binding> BINDING = new InheritableThreadLocal<>();

  private static final Deque<Scope> FOR_ALL_THREADS = new ArrayDeque<>();
  private static volatile @Nullable Scope latestForAllThreads;

  private ThreadScopes() {}

  /** Makes this the current thread's scope. The result undoes that. */
  static Runnable enter(Scope scope, boolean lenient) {
    Binding previous = BINDING.get();
    Binding binding = new Binding(scope, Thread.currentThread(), lenient);
    BINDING.set(binding);
    return () -> leave(binding, previous);
  }

  static Scope entered() {
    return requireNonNull(BINDING.get()).scope;
  }

  static synchronized void addForAllThreads(Scope scope) {
    FOR_ALL_THREADS.addLast(scope);
    latestForAllThreads = scope;
  }

  static synchronized void removeForAllThreads(Scope scope) {
    FOR_ALL_THREADS.remove(scope);
    latestForAllThreads = FOR_ALL_THREADS.peekLast();
  }

  /** The scope that answers for a handle made now, to an object made in the given scope. */
  static @Nullable Scope responsibleFor(@Nullable Scope madeIn) {
    Binding binding = BINDING.get();
    Scope ofThread = binding == null ? null : nearestOpen(binding.scope);
    if (ofThread != null && binding.isOwn()) {
      return ofThread;
    }
    // An inherited scope is weak evidence: the thread may be a pool's, working for someone else.
    Scope likely = nearestOpen(madeIn);
    if (ofThread != null
        && !isSharedWorker(binding.thread)
        && (likely == null || ofThread.isWithin(likely))) {
      likely = ofThread;
    }
    Scope forAll = nearestOpen(latestForAllThreads);
    return forAll != null && (likely == null || forAll.isWithin(likely)) ? forAll : likely;
  }

  /** Whether a handle that this scope answers for is made leniently, or for an object that was. */
  static boolean mayOutlive(Scope scope, @Nullable TrackedObject object) {
    Binding binding = BINDING.get();
    if (binding != null && nearestOpen(binding.scope) == scope) {
      return binding.lenient;
    }
    return object != null && object.mayOutliveScope() && nearestOpen(object.scope()) == scope;
  }

  private static void leave(Binding binding, @Nullable Binding previous) {
    // Out of order or on another thread it stays, and gives way to its parent once it is closed.
    if (BINDING.get() != binding || !binding.isOwn()) {
      return;
    }
    if (previous == null) {
      BINDING.remove();
    } else {
      BINDING.set(previous);
    }
  }

  /** Whether this thread's pool is not the scope's own, and only happened to grow while it ran. */
  private static boolean isSharedWorker(Thread starter) {
    if (Thread.currentThread() instanceof ForkJoinWorkerThread worker) {
      return worker.getPool() == ForkJoinPool.commonPool()
          || (starter instanceof ForkJoinWorkerThread sibling
              && sibling.getPool() == worker.getPool());
    }
    // JUnit 6 has a pool of its own for parallel tests, in which workers start each other.
    return Thread.currentThread().getClass().getName().startsWith("org.junit.platform.");
  }
}
