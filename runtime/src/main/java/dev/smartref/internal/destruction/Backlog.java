package dev.smartref.internal.destruction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The explicit stack that replaces recursion. What a step adds comes before all older entries. */
final class Backlog {
  record Entry(Step step, Object subject) {}

  private final List<Entry> stack = new ArrayList<>();

  /** How many entries are older than the current step. The rest are in the order of adding. */
  private int older;

  /** Returns how many entries the current step has waiting. */
  int add(Step step, Object subject) {
    stack.add(new Entry(step, subject));
    return stack.size() - older;
  }

  /** Runs what the current step has added, and all that follows from that. */
  void runAdded(Destruction destruction) {
    int floor = older;
    while (stack.size() > floor) {
      for (int low = older, high = stack.size() - 1; low < high; low++, high--) {
        Collections.swap(stack, low, high);
      }
      older = stack.size() - 1;
      Entry next = stack.remove(older);
      destruction.attempt(next.step, next.subject);
    }
    older = floor;
  }
}
