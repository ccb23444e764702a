package dev.smartref;

import dev.smartref.internal.leaks.Scope;
import java.io.Closeable;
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
 */
public final class LeakScope implements Closeable {
  /** A thread's stay in a scope. */
  public interface Entry extends Closeable {
    /** Returns the thread to the scope that it was in before. Call it on the same thread. */
    @Override
    void close();
  }

  private final Scope scope = new Scope();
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
   * Puts the current thread in this scope for a while: a thread of a pool, say.
   *
   * @return the stay, for the caller to close
   */
  public Entry enter() {
    return scope.enter()::run;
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
    String report = scope.close();
    if (!report.isEmpty()) {
      throw new LeakException(report);
    }
  }
}
