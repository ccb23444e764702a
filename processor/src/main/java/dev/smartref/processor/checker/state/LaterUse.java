package dev.smartref.processor.checker.state;

import com.sun.source.tree.Tree;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * A use that comes later: a function has been launched, or something has been stored.
 *
 * @param until the index of the step that waits for it
 * @param field the field that it is stored in, if that is known
 */
public record LaterUse(Tree at, int until, @Nullable VariableElement field) {
  public static LaterUse forGood(Tree at, @Nullable VariableElement field) {
    return new LaterUse(at, Integer.MAX_VALUE, field);
  }

  public boolean isForGood() {
    return until == Integer.MAX_VALUE;
  }
}
