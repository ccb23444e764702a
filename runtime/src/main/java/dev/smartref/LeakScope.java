package dev.smartref;

import static java.util.Objects.requireNonNull;

import dev.smartref.internal.counts.Placement;
import dev.smartref.internal.handles.HandleState;
import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.handles.Holders;
import dev.smartref.internal.leaks.LongLived;
import dev.smartref.internal.leaks.Scope;
import dev.smartref.internal.leaks.Snapshots;
import java.io.Closeable;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Finds the handles that a piece of code forgot to close, with no flag and no garbage collection.
 *
 * <pre>{@code
 * try (LeakScope scope = LeakScope.open()) {
 *   runTheCode();
 * } // LeakException, with the place where each unclosed handle was created
 * }</pre>
 *
 * <p>A scope tracks every owner created on its thread and on threads that this creates, and every
 * further owner of the objects made there, on any thread. It tracks weak handles where a
 * deallocator or an allocator waits for them. Of nested scopes the innermost reports. It never
 * closes a handle.
 *
 * <p>What a static initializer creates is taken for a constant, as if passed to {@link #ignore}.
 */
public final class LeakScope implements Closeable {
  /** A thread's stay in a scope. */
  public interface Entry extends Closeable {
    /** Returns the thread to the scope that it was in before. Call it on the same thread. */
    @Override
    void close();
  }

  private final Scope scope = new Scope(Holders::read);
  private final @Nullable Entry opening;

  private LeakScope(boolean entered) {
    opening = entered ? enter() : null;
  }

  /**
   * Opens a scope on the current thread.
   *
   * @return a scope for the caller to close
   */
  public static LeakScope open() {
    return new LeakScope(true);
  }

  /**
   * Opens a scope on the current thread that also answers for every thread that is in no scope,
   * such as those of running pools. If several are open, the newest does. Use it only while no
   * unrelated work runs, since that would be blamed too.
   *
   * @return a scope for the caller to close
   */
  public static LeakScope openForAllThreads() {
    LeakScope all = open();
    all.scope.answerForAllThreads();
    return all;
  }

  /**
   * Opens a scope that no thread is in yet, for work that is interleaved with other work. It is
   * nested in the current thread's scope, if there is one.
   *
   * @return a scope for the caller to close
   * @see #enter
   */
  public static LeakScope detached() {
    return new LeakScope(false);
  }

  /**
   * Declares that a handle is meant to stay open. No scope and no log reports it, nor what only it
   * keeps open. That holds after a move, but not for its copies. It may still be closed.
   *
   * @param <H> the type of the handle
   * @param handle a handle, or something that holds handles, such as a {@link RefSlot} or a {@link
   *     RefMap}; borrowed
   * @return the same handle
   */
  public static <H extends AutoCloseable> H ignore(H handle) {
    requireNonNull(handle, "handle");
    LongLived.ignore(handle);
    // A slot would give the trace of its value, which is ignored only while it is there.
    if (!(handle instanceof RefSlot<?>)) {
      Handles.listTraces(handle, LongLived::ignoreRecordOf);
    }
    if (handle instanceof HandleState state && !(handle instanceof Weak<?>)) {
      Object owner = Handles.owner(state);
      Placement placement = Handles.placementOf(state);
      if (owner != null && placement != null) {
        LongLived.ignoreObject(owner, placement, Handles.traceOf(state));
      }
    }
    return handle;
  }

  /**
   * Puts the current thread in this scope for a while: a thread of a pool, say.
   *
   * @return the stay, for the caller to close
   */
  public Entry enter() {
    return scope.enter()::run;
  }

  /**
   * Makes the tasks of an executor run in this scope, whichever thread runs them.
   *
   * @param executor a pool that was running before the scope, say
   * @return an executor that hands its tasks to the given one
   */
  @SuppressWarnings("try")
  public Executor wrap(Executor executor) {
    requireNonNull(executor, "executor");
    return task -> {
      requireNonNull(task, "task");
      executor.execute(
          () -> {
            try (Entry entry = enter()) {
              task.run();
            }
          });
    };
  }

  /**
   * Waits until no handle is open that {@link #close} would report. Call it before that, where
   * another thread closes a moment late. An interrupt ends the wait, and stays set.
   *
   * @param timeout how long to wait at most; if it is zero or less, this only looks
   * @return false if such a handle is still open
   */
  public boolean awaitClosed(Duration timeout) {
    return scope.awaitClosed(requireNonNull(timeout, "timeout"));
  }

  /**
   * Lists the open handles that this scope answers for, as {@link Leaks#snapshot} does. Those of
   * the scopes inside it are not among them.
   *
   * @return one entry for each place that made some, most handles first; empty once this is closed
   */
  public List<HandleSite> snapshot() {
    return Snapshots.of(scope);
  }

  /**
   * Ends the scope. Closing again does nothing.
   *
   * @throws LeakException if a tracked handle is still open, or two threads closed one at once
   */
  @Override
  public void close() {
    if (opening != null) {
      opening.close();
    }
    String report = scope.close(Duration.ZERO);
    if (!report.isEmpty()) {
      throw new LeakException(report);
    }
  }
}
