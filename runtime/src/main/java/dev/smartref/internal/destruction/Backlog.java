package dev.smartref.internal.destruction;

import org.jspecify.annotations.Nullable;

/** The explicit stack that replaces recursion. What a step adds comes before all older entries. */
final class Backlog {
  private @Nullable Entry top;

  /** The last entry that the current step has added. The next one goes below it. */
  private @Nullable Entry lastAdded;

  void add(Step step, Object subject) {
    Entry added = new Entry(step, subject);
    if (lastAdded == null) {
      added.below = top;
      top = added;
    } else {
      added.below = lastAdded.below;
      lastAdded.below = added;
    }
    lastAdded = added;
  }

  /** Removes the entry to run now, which becomes the current step. */
  @Nullable Entry takeNext() {
    Entry next = top;
    top = next == null ? null : next.below;
    lastAdded = null;
    return next;
  }

  static final class Entry {
    final Step step;
    final Object subject;
    private @Nullable Entry below;

    private Entry(Step step, Object subject) {
      this.step = step;
      this.subject = subject;
    }
  }
}
