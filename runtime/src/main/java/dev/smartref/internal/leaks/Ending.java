package dev.smartref.internal.leaks;

import dev.smartref.EmptyRefException;

/** Where a handle was closed or moved from. It is the cause of an {@link EmptyRefException}. */
public final class Ending extends Exception {
  private static final long serialVersionUID = 1;

  private final String verb;

  Ending(String verb) {
    this.verb = verb;
  }

  @Override
  public String getMessage() {
    return verb
        + Stacks.fromUser(this).stream().findFirst().map(frame -> " at " + frame).orElse("");
  }

  @Override
  public String toString() {
    return "The handle was " + verb + " here";
  }

  /** A copy whose stack starts at the user's frame. */
  Ending forUser() {
    Ending copy = new Ending(verb);
    copy.setStackTrace(Stacks.fromUser(this).toArray(StackTraceElement[]::new));
    return copy;
  }

  String describe(String subject) {
    return subject + " " + verb + " it\n" + Stacks.format(Stacks.fromUser(this));
  }
}
