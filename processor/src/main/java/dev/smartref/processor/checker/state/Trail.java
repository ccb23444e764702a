package dev.smartref.processor.checker.state;

import com.sun.source.tree.Tree;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/**
 * What a path has left behind that no variable leads to.
 *
 * @param leftOpen the parameters, captured variables and fields that it has not closed
 * @param isSecondClose whether it has seen that {@code close()} ran before
 */
public record Trail(
    @Nullable Held heldInField,
    @Nullable Held heldByBase,
    Set<Open> leftOpen,
    boolean isSecondClose,
    @Nullable Tree returnedAt) {
  static final Trail START = new Trail(null, null, Set.of(), false, null);

  /**
   * An owner that an object under construction has, and that a failure would leave behind.
   *
   * @param holder the field, or the other constructor that may have filled one
   */
  public record Held(Tree at, Element holder) {}

  /**
   * One subject that is left open.
   *
   * @param visits for a container, where its elements were read, and so perhaps closed
   */
  public record Open(Object subject, Set<Tree> visits) {}

  public Trail holding(@Nullable Held inField, @Nullable Held byBase) {
    return new Trail(inField, byBase, leftOpen, isSecondClose, returnedAt);
  }

  public Trail leaving(Open open) {
    Set<Open> more = new HashSet<>(leftOpen);
    more.add(open);
    return new Trail(heldInField, heldByBase, Set.copyOf(more), isSecondClose, returnedAt);
  }

  public Trail secondClose() {
    return new Trail(heldInField, heldByBase, leftOpen, true, returnedAt);
  }

  public Trail returningAt(@Nullable Tree at) {
    return new Trail(heldInField, heldByBase, leftOpen, isSecondClose, at);
  }

  /** Which field holds an owner only explains a finding. */
  Object likeness() {
    return List.of(holding(null, heldByBase), heldInField == null);
  }
}
