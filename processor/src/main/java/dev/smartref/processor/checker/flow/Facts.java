package dev.smartref.processor.checker.flow;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.source.Source;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Names the flags and comparisons that a path can remember, so that a second test agrees. */
public final class Facts {
  /** The constant {@code null}. */
  public static final Object NULL = new Object();

  /** Some object, of which nothing more is known. */
  public static final Object NOT_NULL = new Object();

  /** {@code left < right} or {@code left == right}, of variables and constants. */
  private record Comparison(boolean less, Object left, Object right) {}

  /** {@code variable instanceof type}. */
  private record TypeTest(VariableElement variable, String type) {}

  final Map<Object, Var> known = new HashMap<>();
  final Map<VariableElement, Integer> assignments = new HashMap<>();
  private final Source source;
  private final Variables variables;
  private final Code code;

  /** The facts that an assignment to each variable outdates. Later tests add to them. */
  private final Map<VariableElement, Set<Var>> dependents = new HashMap<>();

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
    Var fact = known.computeIfAbsent(new Comparison(less, first, second), key -> variables.fact());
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
    if (bare instanceof BinaryTree binary) {
      return constantOf(binary);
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

  /** The fact that says whether the operand is of the type. */
  @Nullable Var ofTypeTest(ExpressionTree operand, TypeMirror type) {
    if (!(operandOf(operand) instanceof VariableElement variable)) {
      return null;
    }
    Var fact =
        known.computeIfAbsent(new TypeTest(variable, type.toString()), key -> variables.fact());
    dependentsOf(variable).add(fact);
    return fact;
  }

  private @Nullable Object constantOf(BinaryTree tree) {
    Object right = constantOf(tree.getRightOperand());
    Object left = right == null ? null : constantOf(tree.getLeftOperand());
    if (left == null || right == null) {
      return null;
    }
    if (tree.getKind() == Tree.Kind.EQUAL_TO || tree.getKind() == Tree.Kind.NOT_EQUAL_TO) {
      return left.equals(right) == (tree.getKind() == Tree.Kind.EQUAL_TO);
    }
    if (!(left instanceof Double first && right instanceof Double second)) {
      return null;
    }
    return switch (tree.getKind()) {
      case LESS_THAN -> first < second;
      case LESS_THAN_EQUAL -> first <= second;
      case GREATER_THAN -> first > second;
      case GREATER_THAN_EQUAL -> first >= second;
      case PLUS -> exact(first + second);
      case MINUS -> exact(first - second);
      case MULTIPLY -> exact(first * second);
      default -> null;
    };
  }

  /** Null if the program's arithmetic may have overflowed or rounded. */
  private static @Nullable Double exact(double value) {
    return value == (int) value ? Double.valueOf(value + 0.0) : null;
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
    Var fact = known.computeIfAbsent(variable, key -> variables.fact());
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
