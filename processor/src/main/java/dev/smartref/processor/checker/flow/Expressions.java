package dev.smartref.processor.checker.flow;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import dev.smartref.processor.checker.library.Effect;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Signatures.Passing;
import dev.smartref.processor.checker.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** Walks expressions in the order of their evaluation, but for calls and conditions. */
final class Expressions {
  private final Walk walk;
  private final Code code;
  private final Source source;

  Expressions(Walk walk) {
    this.walk = walk;
    this.code = walk.code;
    this.source = walk.source;
  }

  /** Returns the variable that holds the value, or null if that cannot concern a handle. */
  @Nullable Var value(ExpressionTree expression) {
    Tree tree = Source.bare(expression);
    return switch (tree.getKind()) {
      case IDENTIFIER, MEMBER_SELECT -> read(tree);
      case METHOD_INVOCATION -> walk.calls.invoke((MethodInvocationTree) tree, null, false);
      case NEW_CLASS -> walk.calls.construct((NewClassTree) tree);
      case LAMBDA_EXPRESSION -> walk.functions.lambda((LambdaExpressionTree) tree);
      case MEMBER_REFERENCE -> walk.functions.reference((MemberReferenceTree) tree);
      case SWITCH_EXPRESSION -> walk.switches.value((SwitchExpressionTree) tree);
      case CONDITIONAL_EXPRESSION -> choose((ConditionalExpressionTree) tree);
      case ASSIGNMENT -> assign((AssignmentTree) tree);
      case ARRAY_ACCESS -> element((ArrayAccessTree) tree);
      case NEW_ARRAY -> newArray((NewArrayTree) tree);
      case CONDITIONAL_AND, CONDITIONAL_OR, INSTANCE_OF -> {
        walk.conditions.choose((ExpressionTree) tree, () -> {}, () -> {});
        yield null;
      }
      default -> {
        operate(tree);
        yield null;
      }
    };
  }

  /** Walks an expression whose value is looked into. */
  @Nullable Var used(ExpressionTree expression) {
    Var value = value(expression);
    if (value != null) {
      code.emit(new Op.Use(expression, value));
    }
    return value;
  }

  void discard(ExpressionTree expression) {
    if (expression instanceof MethodInvocationTree call) {
      walk.calls.invoke(call, null, true);
    } else {
      value(expression);
    }
  }

  void assign(Tree at, Var target, ExpressionTree value, boolean declares) {
    VariableElement variable = target.element;
    TypeKind type = variable == null ? TypeKind.NONE : variable.asType().getKind();
    if (variable != null && type == TypeKind.BOOLEAN) {
      walk.conditions.choose(
          value, () -> walk.facts.set(variable, true), () -> walk.facts.set(variable, false));
      return;
    }
    Var held = valueOrNull(value, target.kind);
    if (variable != null && target.role == Var.Role.FIELD && target.kind == Kind.OTHER) {
      store(at, held, variable);
    } else if (!type.isPrimitive()) {
      code.emit(new Op.Bind(at, target, held, declares));
    }
    if (variable != null) {
      walk.facts.set(variable, walk.facts.valueOf(value));
    }
  }

  private @Nullable Var valueOrNull(ExpressionTree value, Kind wanted) {
    if (wanted == Kind.OTHER || Source.bare(value).getKind() != Tree.Kind.NULL_LITERAL) {
      return value(value);
    }
    Var nothing = walk.variables.temporary(wanted);
    code.emit(new Op.Produce(value, nothing, Op.Origin.NULL, null));
    return nothing;
  }

  private @Nullable Var read(Tree tree) {
    VariableElement variable = source.variableOf(tree);
    if (variable != null) {
      return variable.asType().getKind().isPrimitive() ? null : walk.variables.of(variable);
    }
    if (!(tree instanceof MemberSelectTree select)
        || !(source.elementOf(tree) instanceof VariableElement field)
        || Source.isThis(tree)) {
      return null;
    }
    used(select.getExpression());
    Kind kind = source.kinds.of(field.asType());
    if (kind == Kind.OTHER) {
      return null;
    }
    Var held = walk.variables.temporary(kind);
    code.emit(new Op.Produce(tree, held, Op.Origin.FIELD, field));
    return held;
  }

  private Var choose(ConditionalExpressionTree tree) {
    Var chosen = walk.variables.temporary(source.kindOf(tree));
    walk.conditions.choose(
        tree.getCondition(),
        () -> assign(tree, chosen, tree.getTrueExpression(), true),
        () -> assign(tree, chosen, tree.getFalseExpression(), true));
    return chosen;
  }

  private @Nullable Var assign(AssignmentTree tree) {
    Tree place = Source.bare(tree.getVariable());
    VariableElement variable = source.variableOf(place);
    if (variable != null) {
      assign(tree, walk.variables.of(variable), tree.getExpression(), false);
      return read(place);
    }
    if (place instanceof ArrayAccessTree access) {
      return storeElement(tree, access);
    }
    used(((MemberSelectTree) place).getExpression());
    Var value = value(tree.getExpression());
    if (source.elementOf(place) instanceof VariableElement field) {
      store(tree, value, field);
    }
    return value;
  }

  private void store(Tree at, @Nullable Var value, VariableElement field) {
    if (value != null) {
      code.emit(new Op.Store(at, value, field));
    }
  }

  private @Nullable Var element(ArrayAccessTree tree) {
    Var array = used(tree.getExpression());
    value(tree.getIndex());
    if (array == null || source.kindOf(tree.getExpression()) != Kind.CONTAINER) {
      return null;
    }
    Var element = walk.variables.temporary(source.kindOf(tree));
    walk.statements.noteVisit(array);
    code.emit(Call.implicit(tree, "[]", Effect.NEXT, array, element));
    return element;
  }

  private @Nullable Var storeElement(AssignmentTree tree, ArrayAccessTree access) {
    Var array = used(access.getExpression());
    value(access.getIndex());
    Var value = value(tree.getExpression());
    boolean followed = source.kindOf(access.getExpression()) == Kind.CONTAINER;
    boolean fresh =
        walk.facts.isFreshKey(access.getIndex())
            && Source.bare(tree.getExpression()).getKind() != Tree.Kind.NULL_LITERAL;
    code.emit(
        new Call(
            tree,
            "[]",
            followed ? Effect.PUT : Effect.KEEP,
            array,
            List.of(new Call.Argument(tree.getExpression(), value, Passing.UNKNOWN, false)),
            followed ? walk.variables.temporary(source.kindOf(access)) : null,
            null,
            fresh ? Set.of(Call.Trait.FRESH_KEY) : Set.of()));
    return value;
  }

  private Var newArray(NewArrayTree tree) {
    tree.getDimensions().forEach(this::value);
    List<Call.Argument> elements = new ArrayList<>();
    if (tree.getInitializers() != null) {
      for (ExpressionTree each : tree.getInitializers()) {
        elements.add(new Call.Argument(each, value(each), Passing.UNKNOWN, false));
      }
    }
    Var array = walk.variables.temporary(source.kindOf(tree));
    code.emit(new Call(tree, "[]", Effect.COLLECT, null, elements, array, null, Set.of()));
    return array;
  }

  /** Any other operator. It may change a variable, as {@code ++} and {@code +=} do. */
  private void operate(Tree tree) {
    Tree changed =
        switch (tree.getKind()) {
          case PREFIX_INCREMENT, POSTFIX_INCREMENT, PREFIX_DECREMENT, POSTFIX_DECREMENT ->
              ((UnaryTree) tree).getExpression();
          default ->
              tree instanceof CompoundAssignmentTree compound ? compound.getVariable() : null;
        };
    if (tree instanceof UnaryTree || tree instanceof BinaryTree || changed != null) {
      Source.childrenOf(tree).forEach(operand -> value((ExpressionTree) operand));
    }
    VariableElement variable = changed == null ? null : source.variableOf(changed);
    if (variable != null) {
      walk.facts.set(variable, null);
    }
  }
}
