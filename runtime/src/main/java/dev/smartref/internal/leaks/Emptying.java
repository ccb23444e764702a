package dev.smartref.internal.leaks;

import java.lang.ref.SoftReference;
import java.util.List;

/**
 * What emptied a handle, and the raw stack of that. Few are ever read, so none is made into text.
 * The stack is held softly, because a program may keep millions of closed handles.
 */
final class Emptying extends SoftReference<Throwable> {
  private final String verb;

  Emptying(String verb) {
    super(new Throwable());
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
