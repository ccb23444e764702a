package dev.smartref.processor.checker.state;

import com.sun.source.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * What only explains a finding. States that differ in nothing else count as one.
 *
 * @param origin where the value came from
 * @param outOfSight under {@code strict}, where the checker lost track of who closes it
 */
public record Story(
    @Nullable String name,
    @Nullable Tree origin,
    @Nullable OwnerEnd ending,
    Wrapping wrapping,
    @Nullable OutOfSight outOfSight) {
  static final Story NONE = new Story(null, null, null, Wrapping.NONE, null);

  /** What the program has in its hand, in place of the value itself. */
  public enum Wrapping {
    NONE,
    OPTIONAL,
    FUTURE,
    /** A future of smartref's, which closes a result that comes too late. */
    TASK
  }

  public Story named(@Nullable String value) {
    return new Story(value, origin, ending, wrapping, outOfSight);
  }

  public Story from(@Nullable Tree value) {
    return new Story(name, value, ending, wrapping, outOfSight);
  }

  public Story ended(@Nullable OwnerEnd value) {
    return new Story(name, origin, value, wrapping, outOfSight);
  }

  public Story wrapped(Wrapping value) {
    return new Story(name, origin, ending, value, outOfSight);
  }

  public Story lost(@Nullable OutOfSight value) {
    return new Story(name, origin, ending, wrapping, value);
  }

  public boolean isInFuture() {
    return wrapping == Wrapping.FUTURE || wrapping == Wrapping.TASK;
  }
}
