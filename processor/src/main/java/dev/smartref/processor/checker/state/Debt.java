package dev.smartref.processor.checker.state;

import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * Says that the method got an owner out of a field or a container. It owes a close only if that
 * holds owners, which is known once the whole class has been seen.
 *
 * @param subject the field, or the subject of a local container
 * @param call the method that gave it
 * @param mayBeClosed whether the method may have closed it while it was still in there
 */
public record Debt(Cause cause, Object subject, String call, boolean mayBeClosed) {
  /** How the owner left. */
  public enum Cause {
    /** An assignment replaced what the field held when the method began. */
    OVERWRITTEN,
    /** An assignment replaced what this method had put there. */
    OVERWRITTEN_AGAIN,
    /** A {@code put} or {@code set} replaced an element. */
    REPLACED,
    REMOVED
  }

  public @Nullable VariableElement field() {
    return subject instanceof VariableElement variable && variable.getKind().isField()
        ? variable
        : null;
  }
}
