package dev.smartref.internal.leaks;

import java.lang.ref.SoftReference;
import java.util.List;

/**
 * What emptied a handle, and the raw stack of that. Few are ever read, so it is not made into text.
 * The stack is held softly, because a program may keep millions of closed handles.
 */
final class EmptiedAt extends SoftReference<Throwable> {
  private final String verb;

  EmptiedAt(String verb, Throwable stack) {
    super(stack);
    this.verb = verb;
  }

  Ending forUser() {
    return new Ending(verb, frames());
  }

  String describe(String subject) {
    return subject + " " + verb + " it\n" + Stacks.format(frames());
  }

  private List<StackTraceElement> frames() {
    Throwable stack = get();
    return stack == null ? List.of() : Stacks.ofUser(stack.getStackTrace());
  }
}
