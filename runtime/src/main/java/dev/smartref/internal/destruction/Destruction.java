package dev.smartref.internal.destruction;

import dev.smartref.internal.OutOfLine;
import dev.smartref.spi.Teardown;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Runs a thread's destruction steps in the order that recursion would give, in bounded stack.
 *
 * <p>Down to {@link #MAX_DEPTH} it does recurse, which is fastest. From there on, the steps that a
 * step adds and the destructions that it starts wait in a {@link Backlog} until it returns.
 */
public sealed class Destruction extends WeakReference<Thread> implements Teardown
    permits PerThread.Padded {
  private static final int MAX_DEPTH = 24;

  /** A step with this many entries waiting has them run early, so that they take no more room. */
  private static final int MAX_WAITING = 1024;

  /** That takes stack again, so it ends here. */
  private static final int MAX_EARLY_DEPTH = MAX_DEPTH + 8;

  private int depth;

  /** Whether a destruction that starts now leaves its failures to the one around it. */
  private boolean joining;

  /** Null until the depth limit is reached. */
  private @Nullable Backlog backlog;

  /** Null while nothing has failed. */
  private @Nullable Failures failures;

  /** The first failure that there was no memory to list. Those after it are dropped. */
  private @Nullable Throwable unlisted;

  /** Null until a guarded object is destroyed. */
  private @Nullable Marks marks;

  /** Refers to the current thread. */
  Destruction() {
    super(Thread.currentThread());
  }

  /** Does what must not be left to a close, which may find the stack or the heap full. */
  public static void initialize() {
    PerThread.current();
    Start.initialize();
  }

  /** That of the current thread. Its first call there allocates. */
  public static Destruction current() {
    return PerThread.current();
  }

  /** Runs a step and all that follows from it, then throws the first failure, if any. */
  public static void run(Step step, Object subject) {
    Start.run(step, subject);
  }

  /** Destroys an object whose last owner the current step has closed. Its failures stay here. */
  public void nest(Step step, Object subject) {
    if (depth >= MAX_DEPTH) {
      defer(step, subject);
      return;
    }
    depth++;
    try {
      step.run(subject, this);
    } catch (Throwable failure) {
      fail(failure);
    } finally {
      depth--;
    }
  }

  /** Whether the steps that the current one adds wait until it has returned. */
  public boolean isDeep() {
    return backlog != null;
  }

  /**
   * Adds a step that runs after those that the current one has added so far. It may run at once, so
   * the current step does its own work first.
   */
  public void then(Step step, Object subject) {
    if (isDeep()) {
      defer(step, subject);
    } else {
      attempt(step, subject);
    }
  }

  /** {@link #then} for each subject in order. At no depth does it take memory for each. */
  public void thenEach(Step step, Object[] subjects) {
    if (isDeep()) {
      defer(new Cursor(step), subjects);
      return;
    }
    for (Object subject : subjects) {
      attempt(step, subject);
    }
  }

  /**
   * Makes the destructions that the rest of the current step starts part of this one, so that their
   * failures come out in one flat list. For steps that run none of a user's code themselves.
   */
  public void join() {
    joining = true;
  }

  @Override
  public void fail(Throwable failure) {
    if (unlisted != null) {
      // Each further attempt to allocate would cost a full collection.
      return;
    }
    try {
      if (failures == null) {
        failures = new Failures();
      }
      failures.add(failure, isDeep());
    } catch (OutOfMemoryError full) {
      // The later steps must still run. They may well be what frees the memory.
      unlisted = failure;
    }
  }

  Marks marks() {
    if (marks == null) {
      marks = new Marks();
    }
    return marks;
  }

  void attempt(Step step, Object subject) {
    try {
      step.run(subject, this);
    } catch (Throwable failure) {
      fail(failure);
    } finally {
      joining = false;
    }
  }

  private void runInside(Step step, Object subject) {
    boolean joined = joining;
    int failedBefore = failures == null ? 0 : failures.count();
    joining = false;
    try {
      nest(step, subject);
    } finally {
      joining = joined;
    }
    if (failures != null && !joined) {
      failures.throwShallowSince(failedBefore);
    }
  }

  private void defer(Step step, Object subject) {
    Backlog outer = backlog;
    Backlog waiting = outer == null ? new Backlog() : outer;
    int added = waiting.add(step, subject);
    if (outer != null && (added < MAX_WAITING || depth >= MAX_EARLY_DEPTH)) {
      return;
    }
    boolean joined = joining;
    joining = false;
    backlog = waiting;
    depth++;
    try {
      waiting.runAdded(this);
    } finally {
      depth--;
      backlog = outer;
      joining = joined;
    }
  }

  /** Out of line, or a close would be too big to inline, and its handle would be allocated. */
  @SuppressWarnings("serial")
  private static final class Start extends OutOfLine {
    static void initialize() {}

    static void run(Step step, Object subject) {
      Destruction current = PerThread.current();
      if (current.depth != 0) {
        current.runInside(step, subject);
        return;
      }
      Failures failed;
      Throwable unlisted;
      current.depth = 1;
      try {
        step.run(subject, current);
      } catch (Throwable failure) {
        current.fail(failure);
      } finally {
        // No calls here: whatever error cuts this short, the thread's next close starts afresh.
        current.depth = 0;
        failed = current.failures;
        unlisted = current.unlisted;
        if (failed != null || unlisted != null) {
          current.failures = null;
          current.unlisted = null;
        }
      }
      if (failed != null || unlisted != null) {
        Failures.throwAll(failed, unlisted);
      }
    }
  }

  /** Adds the step for one element of an array, and then itself for the rest. */
  private static final class Cursor implements Step {
    private final Step step;
    private int next;

    Cursor(Step step) {
      this.step = step;
    }

    @Override
    public void run(Object array, Destruction destruction) {
      Object[] subjects = (Object[]) array;
      if (next < subjects.length) {
        destruction.then(step, subjects[next++]);
      }
      if (next < subjects.length) {
        destruction.then(this, array);
      }
    }
  }
}
