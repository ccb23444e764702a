package dev.smartref;

import dev.smartref.internal.leaks.Site;
import java.time.Duration;
import java.util.List;

/**
 * The unclosed handles of one kind that one place in the code created, at one moment. It is
 * immutable, and refers to no handle or object. Its {@code toString()} is an entry of a leak
 * report, which also says where the handles were last moved.
 *
 * @see Leaks
 */
public sealed interface HandleSite permits Site {
  /**
   * Names what the handles refer to.
   *
   * @return the name of the target's class; for a container, its simple name, such as {@code
   *     RefGroup}
   */
  String targetType();

  /**
   * Counts the handles. Under {@code smartref.leaks=sample}, the true number is far greater.
   *
   * @return how many of them are tracked, at least 1
   */
  int count();

  /**
   * Tells how long the oldest has been open. A move does not make a handle younger.
   *
   * @return its age when this was made
   */
  Duration oldest();

  /**
   * Tells where the handles were created.
   *
   * @return up to 16 frames of the program's own code, innermost first
   */
  List<StackTraceElement> stack();
}
