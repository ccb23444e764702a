package dev.smartref.processor.checker.flow;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.library.Effect;
import dev.smartref.processor.checker.source.Signatures.Passing;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A call, or syntax that works like one: an array access, a loop over elements, the end of a try.
 *
 * @param name what messages call it
 * @param answer the fact that gets a boolean result, if a condition tests that
 */
public record Call(
    Tree at,
    String name,
    Effect effect,
    @Nullable Var receiver,
    List<Argument> arguments,
    @Nullable Var result,
    @Nullable Var answer,
    Set<Trait> traits)
    implements Op {
  /**
   * One argument.
   *
   * @param isObject whether the parameter is a plain {@code Object}, which is mostly for printing
   */
  public record Argument(Tree at, @Nullable Var value, Passing passing, boolean isObject) {}

  /** What else the source shows about the call. */
  public enum Trait {
    RESULT_DISCARDED,
    IN_LOOP,
    /** The key or index comes from a counter, so nothing is there yet. */
    FRESH_KEY,
    /** It builds an object, which may keep a copy of what it borrows. */
    CONSTRUCTS,
    /** The first argument is {@code AutoCloseable}. */
    CLOSEABLE_ARGUMENT,
    /** It passes elements to a function. */
    TAKES_FUNCTION,
    /** Its result keeps the arguments as they are: a record, or a stream that has yet to run. */
    CARRIES
  }

  static Call implicit(
      Tree at, String name, Effect effect, @Nullable Var receiver, @Nullable Var result) {
    return new Call(at, name, effect, receiver, List.of(), result, null, Set.of());
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  /** The value of the last argument, or null if there is none. */
  public @Nullable Var lastValue() {
    return arguments.isEmpty() ? null : arguments.get(arguments.size() - 1).value();
  }

  @Override
  public List<@Nullable Var> reads() {
    List<@Nullable Var> read = new ArrayList<>(arguments.size() + 1);
    read.add(receiver);
    for (Argument argument : arguments) {
      read.add(argument.value());
    }
    return read;
  }

  @Override
  public boolean defines(Var var) {
    return Objects.equals(var, result) || Objects.equals(var, answer);
  }
}
