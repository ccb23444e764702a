package dev.smartref.internal.destruction;

/** One piece of a destruction. Its failure does not stop the pieces after it. */
@FunctionalInterface
public interface Step {
  /** Does the work, or splits it into smaller steps with {@link Destruction#then}. */
  void run(Object subject, Destruction destruction) throws Throwable;
}
