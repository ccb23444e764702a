package dev.smartref.internal.leaks;

import dev.smartref.EmptyRefException;
import java.util.List;

/** Where a handle was closed or moved from. It is the cause of an {@link EmptyRefException}. */
public final class Ending extends Exception {
  private static final long serialVersionUID = 1;

  private final String verb;

  Ending(String verb, List<StackTraceElement> frames) {
    super(frames.isEmpty() ? verb : verb + " at " + frames.get(0));
    this.verb = verb;
    setStackTrace(frames.toArray(StackTraceElement[]::new));
  }

  @Override
  @SuppressWarnings("OverrideThrowableToString") // The class's name would tell a user nothing.
  public String toString() {
    return "The handle was " + verb + " here";
  }
}
