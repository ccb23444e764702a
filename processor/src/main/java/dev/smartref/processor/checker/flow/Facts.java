package dev.smartref.processor.checker.flow;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.source.Source;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Names the flags and comparisons that a path can remember, so that a second test agrees. */
public final class Facts {
  /** The constant {@code null}. */
  public static final Object NULL = new Object();

  /** Some object, of which nothing more is known. */
  public static final Object NOT_NULL = new Object();

  private static final Set<String> COUNTERS =
      Set.of("incrementAndGet", "getAndIncrement", "randomUUID");

  /** {@code left < right} or {@code left == right}, of variables and constants. */
  private record Comparison(boolean less, Object left, Object right) {}

  final Map<VariableElement, Integer> assignments = new HashMap<>();
  private final Source source;
  private final Variables variables;
  private final Code code;
  private final Map<Object, Var> facts = new HashMap<>();

  /** The facts that an assignment to each variable outdates. Later tests add to them. */
  private final Map<VariableElement, Set<Var>> dependents = new HashMap<>();

  private final Set<VariableElement> freshKeys = new HashSet<>();

  /** A loop that tests a field expects other code to change it. */
  boolean trustsFields = true;

  Facts(Source source, Variables variables, Code code) {
    this.source = source;
    this.variables = variables;
    this.code = code;
  }

  /** The fact of the variable that the expression reads or assigns, if it is one. */
  @Nullable Var of(ExpressionTree expression) {
    return operandOf(expression) instanceof VariableElement variable
            && variable.getKind() != ElementKind.ENUM_CONSTANT
        ? factOf(variable)
        : null;
  }

  /** The fact that says whether {@code left < right}, or whether they are equal. */
  @Nullable Var ofComparison(boolean less, ExpressionTree left, ExpressionTree right) {
    Object first = operandOf(left);
    Object second = operandOf(right);
    if (first == null || second == null) {
      return null;
    }
    Var fact = facts.computeIfAbsent(new Comparison(less, first, second), key -> variables.fact());
    for (Object operand : List.of(first, second)) {
      if (operand instanceof VariableElement variable) {
        dependentsOf(variable).add(fact);
      }
    }
    return fact;
  }

  /** Emits an assignment of a constant, or of an unknown value. */
  void set(VariableElement variable, @Nullable Object constant) {
    if (variable.getKind().isField()) {
      assignments.merge(variable, 1, Integer::sum);
    }
    code.emit(new Op.SetFact(factOf(variable), constant, dependentsOf(variable)));
  }

  @Nullable Object constantOf(Tree expression) {
    Tree bare = Source.bare(expression);
    if (bare instanceof LiteralTree literal) {
      return literal.getValue() == null ? NULL : normalized(literal.getValue());
    }
    VariableElement variable = source.variableOf(bare);
    if (variable == null || variable.getKind() == ElementKind.ENUM_CONSTANT) {
      return variable;
    }
    Object value = variable.getConstantValue();
    return value == null ? null : normalized(value);
  }

  /** What an assignment of the expression says about the variable. */
  @Nullable Object valueOf(ExpressionTree expression) {
    VariableElement variable = source.variableOf(expression);
    boolean notNull =
        Source.bare(expression) instanceof NewClassTree
            || (variable != null && variable.getKind() == ElementKind.EXCEPTION_PARAMETER);
    return notNull ? NOT_NULL : constantOf(expression);
  }

  void noteInitializer(VariableElement local, ExpressionTree initializer) {
    if (isFreshKey(initializer)) {
      freshKeys.add(local);
    }
  }

  /** Whether a key or index is the next value of a counter. */
  boolean isFreshKey(Tree key) {
    Tree bare = Source.bare(key);
    if (bare instanceof MethodInvocationTree call) {
      Element method = source.elementOf(call);
      return method != null && COUNTERS.contains(method.getSimpleName().toString());
    }
    if (bare instanceof BinaryTree arithmetic) {
      return isFreshKey(arithmetic.getLeftOperand()) || isFreshKey(arithmetic.getRightOperand());
    }
    VariableElement variable = source.variableOf(bare);
    if (variable == null) {
      return (bare.getKind() == Tree.Kind.POSTFIX_INCREMENT
          || bare.getKind() == Tree.Kind.PREFIX_INCREMENT);
    }
    // A number in a field that can change is a count or a cursor, as in items[size].
    return freshKeys.contains(variable)
        || (variable.getKind() == ElementKind.FIELD
            && variable.asType().getKind().isPrimitive()
            && !variable.getModifiers().contains(Modifier.FINAL));
  }

  private @Nullable Object operandOf(ExpressionTree expression) {
    Tree bare = Source.bare(expression);
    Tree read = bare instanceof AssignmentTree assignment ? assignment.getVariable() : bare;
    Object constant = constantOf(read);
    VariableElement variable = source.variableOf(read);
    if (constant != null || variable == null) {
      return constant;
    }
    boolean changesUnseen =
        variable.getKind().isField()
            && !variable.getModifiers().contains(Modifier.FINAL)
            && (!trustsFields || variable.getModifiers().contains(Modifier.VOLATILE));
    return changesUnseen ? null : variable;
  }

  private Var factOf(VariableElement variable) {
    Var fact = facts.computeIfAbsent(variable, key -> variables.fact());
    dependentsOf(variable).add(fact);
    return fact;
  }

  private Set<Var> dependentsOf(VariableElement variable) {
    return dependents.computeIfAbsent(variable, key -> new HashSet<>());
  }

  /** So that {@code 0}, {@code 0L} and {@code 0.0} are one constant. */
  private static Object normalized(Object value) {
    if (value instanceof Character letter) {
      return (double) letter;
    }
    return value instanceof Number number ? number.doubleValue() : value;
  }
}
