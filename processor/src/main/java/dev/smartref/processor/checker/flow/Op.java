package dev.smartref.processor.checker.flow;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.summary.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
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

  /** A step that gives a variable a new value. */
  interface Definition extends Op {
    Var target();

    @Override
    default boolean defines(Var var) {
      return var.equals(target());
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
   * @param thrower what messages call the code that threw, or null for a {@code throw}
   * @param suspects if not null, the path counts only for what these variables hold
   */
  record Throw(
      Tree at,
      @Nullable String thrower,
      @Nullable Invocation call,
      Element type,
      @Nullable List<Var> suspects)
      implements Op {
    @Override
    public List<@Nullable Var> reads() {
      List<@Nullable Var> read = call == null ? new ArrayList<>() : call.reads();
      read.addAll(suspects == null ? List.of() : suspects);
      return read;
    }
  }

  /** The body has ended with an exception. */
  record Fail() implements Op {}

  /**
   * The body has ended, and every {@code finally} has run.
   *
   * @param answer the fact of a boolean result
   */
  record Return(Var value, Var answer) implements Op {
    @Override
    public List<@Nullable Var> reads() {
      return Arrays.asList(value, answer);
    }
  }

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

  /** The literal {@code null}. */
  record Null(Tree at, Var target) implements Definition {}

  /** A field of another object is read. */
  record ReadField(Tree at, Var target, @Nullable Var object, VariableElement field)
      implements Definition {
    @Override
    public List<@Nullable Var> reads() {
      return Collections.singletonList(object);
    }
  }

  /** A value is looked into. */
  record Use(Tree at, Var value) implements OnValue {}

  /**
   * A record pattern takes a value apart, or a local class is declared, which any code may build.
   */
  record Escape(Tree at, Var value) implements OnValue {}

  /**
   * A lambda, method reference or local class.
   *
   * @param captured the variables around it that it uses, by their subjects in the summary
   * @param implemented for a method reference, the method of its interface
   * @param isFed whether the call that gets it knows what its parameters are
   */
  record Capture(
      Tree at,
      Var target,
      Map<Object, Var> captured,
      Summary summary,
      @Nullable ExecutableElement implemented,
      boolean isFed)
      implements Definition {
    @Override
    public List<@Nullable Var> reads() {
      return new ArrayList<>(captured.values());
    }
  }

  /**
   * Other code of this object runs, or may run from now on.
   *
   * @param callee null for a lambda
   * @param summary null if the code is out of sight
   * @param fields those that it changes
   * @param seesPrivateFields whether it is declared in this top-level class
   */
  record Delegate(
      @Nullable ExecutableElement callee,
      @Nullable Summary summary,
      List<Var> fields,
      boolean seesPrivateFields)
      implements Op {
    @Override
    public List<@Nullable Var> reads() {
      return Collections.unmodifiableList(fields);
    }
  }

  /** A {@code super(...)} or {@code this(...)} has returned. */
  record Constructed(Tree at, ExecutableElement constructor) implements Op {}

  /**
   * A loop begins, or has run to its end or to a {@code break}. It may run no round.
   *
   * @param elementReads for each container that it goes through, where it gets an element
   */
  record Loop(boolean hasEnded, Map<Var, Set<Tree>> elementReads) implements Op {
    @Override
    public List<@Nullable Var> reads() {
      return new ArrayList<>(elementReads.keySet());
    }
  }

  /** The path goes on only if the fact's subject does, or does not, equal the constant. */
  record Assume(Var value, Object constant, boolean equal) implements OnValue, Assumption {}

  /** The path goes on only if the value is, or is not, null. */
  record AssumeNull(Var value, boolean isNull) implements OnValue, Assumption {}

  /** The path goes on only if the value is, or is not, of the type. */
  record AssumeType(Tree at, Var value, TypeMirror type, boolean matches)
      implements OnValue, Assumption {}

  /** The path goes on only if the two variables do, or do not, name the same object. */
  record AssumeSame(Tree at, @Nullable Var first, @Nullable Var second, boolean same)
      implements Assumption {
    @Override
    public List<@Nullable Var> reads() {
      return Arrays.asList(first, second);
    }
  }

  /** The path has seen that a field does, or does not, equal a constant. */
  record Tested(VariableElement field, Object constant, boolean equal) implements Assumption {}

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
}
