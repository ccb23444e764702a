package dev.smartref.processor.checker.state;

import com.sun.source.tree.Tree;

/**
 * A use that comes later: a function has been launched, or something has been stored.
 *
 * @param until the index of the step that waits for it
 */
public record Outliving(Tree at, int until) {
  public static Outliving forGood(Tree at) {
    return new Outliving(at, Integer.MAX_VALUE);
  }

  public boolean isForGood() {
    return until == Integer.MAX_VALUE;
  }
}
