package dev.smartref.internal.counts;

import dev.smartref.internal.OutOfLine;

/**
 * Calls of a placement that a hot path seldom makes. Inlined, they would bring the code of a second
 * kind of count along, and the method that has the handle would be too big to inline itself.
 */
@SuppressWarnings("serial")
public final class NotInlined extends OutOfLine {
  private NotInlined() {}

  public static boolean tryRetain(Placement placement, Object target) {
    return placement.tryRetain(target);
  }

  public static void release(Placement placement, Object target) {
    placement.release(target);
  }

  public static void checkThread(Placement placement, Object target) {
    placement.checkThread(target);
  }
}
