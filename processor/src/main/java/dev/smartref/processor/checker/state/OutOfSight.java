package dev.smartref.processor.checker.state;

import com.sun.source.tree.Tree;

/**
 * A place where nothing says who closes an owner.
 *
 * @param name the method, field or parameter that does not say it
 */
public record OutOfSight(Way way, Tree at, String name) {
  /** How the owner gets there. */
  public enum Way {
    PASSED,
    STORED,
    RETURNED,
    CAPTURED,
    MATCHED,
    /** It comes as a result. */
    RECEIVED,
    PARAMETER,
    /** It is an element of a plain collection. */
    ELEMENT
  }

  public boolean isArrival() {
    return way == Way.RECEIVED || way == Way.PARAMETER;
  }
}
