package dev.smartref.internal.destruction;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Runs a thread's destruction steps in the order that recursion would give, in bounded stack.
 *
 * <p>The steps that a step adds go on an explicit stack, ahead of all older ones. Only users' code
 * that closes a last owner nests one run in another, and past {@link #MAX_DEPTH} that close joins
 * the stack too.
 */
public final class Destruction {
  private static final int MAX_DEPTH = 16;

  // Weak, so that an idle thread does not pin this class's loader.
  private static final ThreadLocal<WeakReference<Destruction>> CURRENT = new ThreadLocal<>();

  private int depth;

  /** Whether a run that starts now waits for the end of the current step. */
  private boolean deferring;

  // What the current step has added, in order.
  private @Nullable Pending firstAdded;
  private @Nullable Pending lastAdded;

  /** Failures past the depth limit. The destructors in between never see them. */
  private @Nullable Failures deepFailures;

  private boolean shallowFailedFirst;

  private Destruction() {}

  /** Runs a step and all that follows from it, then throws the first failure, if any. */
  public static void run(Step step, Object subject) {
    Destruction destruction = current();
    if (destruction.deferring) {
      destruction.then(step, subject);
    } else {
      destruction.runNow(step, subject);
    }
  }

  /** Adds a step that runs after the current one, and after those that it has added so far. */
  public void then(Step step, Object subject) {
    Pending added = new Pending(step, subject);
    if (lastAdded == null) {
      firstAdded = added;
    } else {
      lastAdded.next = added;
    }
    lastAdded = added;
  }

  /** Keeps the rest of the current step from nesting. For steps that run none of a user's code. */
  public void flatten() {
    deferring = true;
  }

  private static Destruction current() {
    WeakReference<Destruction> reference = CURRENT.get();
    Destruction destruction = reference == null ? null : reference.get();
    if (destruction == null) {
      destruction = new Destruction();
      CURRENT.set(new WeakReference<>(destruction));
    }
    return destruction;
  }

  private void runNow(Step step, Object subject) {
    Failures failures;
    depth++;
    try {
      failures = attempt(step, subject, null);
      if (firstAdded != null) {
        failures = runAdded(failures);
      }
    } finally {
      depth--;
      deferring = false;
    }
    if (failures != null || deepFailures != null) {
      report(failures);
    }
  }

  private @Nullable Failures runAdded(@Nullable Failures earlier) {
    Failures failures = earlier;
    Pending stack = pushAdded(null);
    while (stack != null) {
      failures = attempt(stack.step, stack.subject, failures);
      stack = pushAdded(stack.next);
    }
    return failures;
  }

  private @Nullable Pending pushAdded(@Nullable Pending stack) {
    if (lastAdded == null) {
      return stack;
    }
    Pending top = firstAdded;
    lastAdded.next = stack;
    firstAdded = null;
    lastAdded = null;
    return top;
  }

  private @Nullable Failures attempt(Step step, Object subject, @Nullable Failures earlier) {
    deferring = depth > MAX_DEPTH;
    try {
      step.run(subject, this);
      return earlier;
    } catch (Throwable failure) {
      return record(failure, earlier);
    }
  }

  private @Nullable Failures record(Throwable failure, @Nullable Failures earlier) {
    if (depth > MAX_DEPTH) {
      deepFailures = Failures.add(deepFailures, failure);
      return earlier;
    }
    shallowFailedFirst |= deepFailures == null;
    return Failures.add(earlier, failure);
  }

  private void report(@Nullable Failures shallow) {
    Failures failures = depth == 0 ? withDeepFailures(shallow) : shallow;
    if (failures != null) {
      failures.report();
    }
  }

  private @Nullable Failures withDeepFailures(@Nullable Failures shallow) {
    Failures deep = deepFailures;
    boolean shallowFirst = shallowFailedFirst;
    deepFailures = null;
    shallowFailedFirst = false;
    if (deep == null || shallow == null) {
      return deep == null ? shallow : deep;
    }
    return shallowFirst ? shallow.followedBy(deep) : deep.followedBy(shallow);
  }

  private static final class Pending {
    final Step step;
    final Object subject;
    @Nullable Pending next;

    Pending(Step step, Object subject) {
      this.step = step;
      this.subject = subject;
    }
  }
}
