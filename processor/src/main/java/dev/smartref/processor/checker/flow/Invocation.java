package dev.smartref.processor.checker.flow;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/**
 * A call, or syntax that works like one: an array access, a loop over elements, the end of a try.
 *
 * @param name what messages call it
 * @param method null for such syntax
 * @param answer the fact that gets a boolean result, if a condition tests that
 * @param delegate what it does to the fields, if it is a method of this object
 */
public record Invocation(
    Tree at,
    String name,
    @Nullable ExecutableElement method,
    Summary summary,
    @Nullable Var receiver,
    List<Argument> arguments,
    @Nullable Var result,
    @Nullable Var answer,
    Op.@Nullable Delegate delegate,
    Set<Trait> traits)
    implements Op {
  /**
   * One argument.
   *
   * @param parameter its subject in the summary
   */
  public record Argument(Tree at, @Nullable Var value, int parameter) {}

  /** What else the source shows about the call. */
  public enum Trait {
    RESULT_DISCARDED,
    IN_LOOP,
    /** A loop around the call goes through the receiver. */
    REPEATED,
    /** It is the end of a try-with-resources, which skips a null. */
    ENDS_TRY
  }

  static Invocation implicit(
      Tree at,
      String name,
      Summary summary,
      @Nullable Var receiver,
      List<Argument> arguments,
      @Nullable Var result,
      Set<Trait> traits) {
    return new Invocation(at, name, null, summary, receiver, arguments, result, null, null, traits);
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  public boolean onReceiver(Effect... any) {
    return summary.has(Summary.RECEIVER, any);
  }

  /** The arguments on which the call has the effect. */
  public List<Argument> argumentsWith(Effect effect) {
    return summary.hasAnywhere(effect)
        ? arguments.stream().filter(each -> summary.has(each.parameter(), effect)).toList()
        : List.of();
  }

  @Override
  public List<@Nullable Var> reads() {
    List<@Nullable Var> read = new ArrayList<>(arguments.size() + 1);
    read.add(receiver);
    for (Argument argument : arguments) {
      read.add(argument.value());
    }
    if (delegate != null) {
      read.addAll(delegate.fields());
    }
    return read;
  }

  @Override
  public boolean defines(Var var) {
    return Objects.equals(var, result) || Objects.equals(var, answer);
  }
}
