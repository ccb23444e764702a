package dev.smartref.processor.checker.flow;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.source.Signatures;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** One step of a path. */
public interface Op {
  /** What must still be known when the step runs. */
  default List<@Nullable Var> reads() {
    return Collections.emptyList();
  }

  /** Whether what was known about the variable before this step no longer matters. */
  default boolean defines(Var var) {
    return false;
  }

  /** A step about one value. */
  interface OnValue extends Op {
    Var value();

    @Override
    default List<@Nullable Var> reads() {
      return Collections.singletonList(value());
    }
  }

  /** What a test has shown. One test may be several of these in a row. */
  interface Assumption extends Op {}

  /** Where paths meet. */
  record Join() implements Op {}

  /** Where a loop goes round. */
  record Repeat() implements Op {}

  /** The end of a path that cannot happen, or after which nothing matters. */
  record Halt() implements Op {}

  /** A {@code return}, {@code break}, {@code continue} or {@code yield}. */
  record Leave(Tree at) implements Op {}

  /**
   * The start of a path on which something was thrown.
   *
   * @param thrower the method that threw, or null for a {@code throw}
   * @param unlessHandle the path does not happen if this holds a handle
   */
  record Throw(Tree at, @Nullable String thrower, @Nullable Var unlessHandle) implements Op {
    @Override
    public List<@Nullable Var> reads() {
      return Collections.singletonList(unlessHandle);
    }
  }

  /** The body has ended with an exception. */
  record Fail() implements Op {}

  /** The body has ended, and every {@code finally} has run. */
  record Return(Var value) implements OnValue {}

  /** The start of a {@code catch} that no followed path reaches. */
  record Forget() implements Op {}

  /** An assignment. A declaration, or a temporary, has nothing to overwrite. */
  record Bind(Tree at, Var target, @Nullable Var source, boolean declares) implements Op {
    @Override
    public List<@Nullable Var> reads() {
      return Arrays.asList(source, declares ? null : target);
    }

    @Override
    public boolean defines(Var var) {
      return declares && var.equals(target);
    }
  }

  /** An assignment to a field that has no variable here. */
  record Store(Tree at, Var value, VariableElement field) implements OnValue {}

  /**
   * A new value.
   *
   * @param element the field or method that it comes from
   */
  record Produce(Tree at, Var target, Origin origin, @Nullable Element element) implements Op {
    @Override
    public boolean defines(Var var) {
      return var.equals(target);
    }
  }

  /** What a {@link Produce} gives. */
  enum Origin {
    NULL,
    /** From {@code make} or the like, so neither null nor empty. */
    MADE,
    OWNED,
    BORROWED,
    /** What a field of another object holds. */
    FIELD,
    /** A component of a record that the method was lent, and that has no {@code close()}. */
    COMPONENT
  }

  /** A value is looked into. */
  record Use(Tree at, Var value) implements OnValue {}

  /** A value goes where the checker does not follow it. */
  record Escape(Var value) implements OnValue {}

  /** A lambda, method reference or local class, and what it does to the variables around it. */
  record Capture(Tree at, Var target, List<Var> captured, Usage usage) implements Op {
    @Override
    public List<@Nullable Var> reads() {
      return Collections.unmodifiableList(captured);
    }

    @Override
    public boolean defines(Var var) {
      return var.equals(target);
    }
  }

  /** A function is set to run later. */
  record Launch(Tree at, Var value) implements OnValue {}

  /** The body waits for what it has launched. */
  record Await() implements Op {}

  /**
   * Other code of this object runs.
   *
   * @param callee null for a lambda
   * @param usage null if the code is out of sight
   * @param fields those that it changes
   * @param seesPrivateFields whether it is declared in this top-level class
   */
  record Delegate(
      @Nullable ExecutableElement callee,
      @Nullable Usage usage,
      List<Var> fields,
      boolean seesPrivateFields)
      implements Op {
    public boolean mayChange(VariableElement field) {
      if (usage != null) {
        return usage.changes(field);
      }
      // Code out of sight is that of a superclass, or of a subclass if the method is abstract.
      return seesPrivateFields
          || (!Signatures.isPrivate(field) && !field.getModifiers().contains(Modifier.FINAL));
    }

    @Override
    public List<@Nullable Var> reads() {
      return Collections.unmodifiableList(fields);
    }
  }

  /** A {@code super(...)} or {@code this(...)} has returned. */
  record Constructed(Tree at, ExecutableElement constructor) implements Op {}

  /** A loop that takes elements out of these containers begins. It may run no round. */
  record Visit(Set<Var> containers) implements Op {}

  /** The path goes on only if the fact's subject does, or does not, equal the constant. */
  record Assume(Var value, Object constant, boolean equal) implements OnValue, Assumption {}

  /** The path goes on only if the value is, or is not, null. */
  record AssumeNull(Var value, boolean isNull) implements OnValue, Assumption {}

  /** The path goes on only if the two variables name different handles. */
  record AssumeDistinct(Var first, Var second) implements Assumption {
    @Override
    public List<@Nullable Var> reads() {
      return Arrays.asList(first, second);
    }
  }

  /**
   * A flag is assigned.
   *
   * @param constant null if the new value is unknown
   * @param outdated the flag's fact, and those of the comparisons that mention it
   */
  record SetFact(Var fact, @Nullable Object constant, Set<Var> outdated) implements Op {
    @Override
    public boolean defines(Var var) {
      return outdated.contains(var);
    }
  }

  /** The path has tested a field that may say whether others are filled yet; null for any. */
  record Guard(@Nullable VariableElement field) implements Assumption {}
}
