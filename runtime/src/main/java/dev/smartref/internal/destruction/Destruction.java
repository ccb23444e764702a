package dev.smartref.internal.destruction;

import static java.util.Objects.requireNonNull;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Runs a thread's destruction steps in the order that recursion would give, in bounded stack.
 *
 * <p>Down to {@link #MAX_DEPTH} it does recurse, which is fastest. From there on, the steps that a
 * step adds and the destructions that it starts wait in a {@link Backlog} until it returns.
 */
public final class Destruction {
  private static final int MAX_DEPTH = 24;

  // Weak, so that an idle thread does not pin this class's loader.
  private static final ThreadLocal<WeakReference<Destruction>> CURRENT = new ThreadLocal<>();

  private int depth;

  /** Whether a destruction that starts now leaves its failures to the one around it. */
  private boolean joining;

  /** Null until the depth limit is reached. */
  private @Nullable Backlog backlog;

  /** Null while nothing has failed. */
  private @Nullable Failures failures;

  private Destruction() {}

  /** Runs a step and all that follows from it, then throws the first failure, if any. */
  public static void run(Step step, Object subject) {
    Destruction destruction = current();
    if (destruction.depth >= MAX_DEPTH) {
      destruction.runDeep(step, subject);
      return;
    }
    boolean joined = destruction.joining;
    int failedBefore = destruction.enter();
    try {
      step.run(subject, destruction);
    } catch (Throwable failure) {
      destruction.fail(failure);
    } finally {
      destruction.depth--;
      destruction.joining = joined;
    }
    if (destruction.failures != null && !joined) {
      destruction.report(failedBefore);
    }
  }

  /**
   * Adds a step that runs after those that the current one has added so far. It may run at once, so
   * the current step does its own work first.
   */
  public void then(Step step, Object subject) {
    if (backlog != null) {
      backlog.add(step, subject);
    } else {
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

  /** Records a failure of the current step, which goes on. */
  public void fail(Throwable failure) {
    if (failures == null) {
      failures = new Failures();
    }
    failures.add(failure, backlog != null);
  }

  private static Destruction current() {
    WeakReference<Destruction> reference = CURRENT.get();
    Destruction destruction = reference == null ? null : reference.get();
    return destruction == null ? install() : destruction;
  }

  private static Destruction install() {
    Destruction destruction = new Destruction();
    CURRENT.set(new WeakReference<>(destruction));
    return destruction;
  }

  private int enter() {
    int failedBefore = failures == null ? 0 : failures.count();
    joining = false;
    depth++;
    return failedBefore;
  }

  private void attempt(Step step, Object subject) {
    try {
      step.run(subject, this);
    } catch (Throwable failure) {
      fail(failure);
    } finally {
      joining = false;
    }
  }

  private void runDeep(Step step, Object subject) {
    if (backlog != null) {
      backlog.add(step, subject);
      return;
    }
    boolean joined = joining;
    Backlog waiting = new Backlog();
    waiting.add(step, subject);
    backlog = waiting;
    try {
      for (Backlog.Entry next; (next = waiting.takeNext()) != null; ) {
        attempt(next.step, next.subject);
      }
    } finally {
      backlog = null;
      joining = joined;
    }
  }

  private void report(int failedBefore) {
    Failures all = requireNonNull(failures);
    if (depth == 0) {
      failures = null;
      all.throwAll();
    } else {
      all.throwShallowSince(failedBefore);
    }
  }
}
