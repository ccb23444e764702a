package dev.smartref.processor.checker.state;

import com.sun.source.tree.Tree;

/**
 * How a handle became empty.
 *
 * @param by the method that did it, or {@code try}
 */
public record OwnerEnd(Verb verb, Tree at, String by) {
  /** The three ways. */
  public enum Verb {
    CLOSED,
    MOVED,
    TAKEN
  }
}
