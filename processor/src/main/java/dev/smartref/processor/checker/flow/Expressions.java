package dev.smartref.processor.checker.flow;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.summary.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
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
  @Nullable Var value(ExpressionTree tree) {
    return switch (tree.getKind()) {
      case PARENTHESIZED -> value(((ParenthesizedTree) tree).getExpression());
      case TYPE_CAST -> cast((TypeCastTree) tree);
      case IDENTIFIER, MEMBER_SELECT -> read(tree);
      case METHOD_INVOCATION -> walk.calls.invoke((MethodInvocationTree) tree, null, false);
      case NEW_CLASS -> walk.calls.construct((NewClassTree) tree);
      case LAMBDA_EXPRESSION, MEMBER_REFERENCE -> walk.functions.function(tree, false);
      case SWITCH_EXPRESSION -> walk.switches.value((SwitchExpressionTree) tree);
      case CONDITIONAL_EXPRESSION -> choose((ConditionalExpressionTree) tree);
      case ASSIGNMENT -> assign((AssignmentTree) tree);
      case ARRAY_ACCESS -> element((ArrayAccessTree) tree);
      case NEW_ARRAY -> newArray((NewArrayTree) tree);
      case CONDITIONAL_AND, CONDITIONAL_OR, INSTANCE_OF -> {
        walk.conditions.choose(tree, () -> {}, () -> {});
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
    if (!type.isPrimitive()) {
      bind(at, target, held, declares);
    }
    if (variable != null) {
      walk.facts.set(variable, walk.facts.valueOf(value));
    }
  }

  void bind(Tree at, Var target, @Nullable Var value, boolean declares) {
    if (target.element != null && target.role == Var.Role.FIELD && target.kind == Kind.OTHER) {
      store(at, value, target.element);
    } else {
      code.emit(new Op.Bind(at, target, value, declares));
    }
  }

  /** Reads an element of an array, or the next one of a for-each loop. */
  @Nullable Var nextElement(Tree at, String name, @Nullable Var container) {
    TypeMirror type = source.typeOf(at);
    if (container == null || source.kinds.isData(type)) {
      return null;
    }
    Var element = walk.variables.temporary(type);
    Set<Invocation.Trait> traits = walk.statements.noteElementRead(container, at);
    code.emit(
        Invocation.implicit(at, name, Syntax.NEXT_ELEMENT, container, List.of(), element, traits));
    return element;
  }

  private @Nullable Var cast(TypeCastTree tree) {
    Var value = value(tree.getExpression());
    TypeMirror from = source.typeOf(tree.getExpression());
    TypeMirror to = source.typeOf(tree);
    if (from != null
        && to != null
        && !to.getKind().isPrimitive()
        && !source.types.isAssignable(from, to)) {
      walk.tries.mayFailAnyhow(tree, "the cast");
    }
    return value;
  }

  private @Nullable Var valueOrNull(ExpressionTree value, Kind wanted) {
    if (wanted == Kind.OTHER || Source.bare(value).getKind() != Tree.Kind.NULL_LITERAL) {
      return value(value);
    }
    Var nothing = walk.variables.temporary(null);
    code.emit(new Op.Null(value, nothing));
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
    Var object = used(select.getExpression());
    if (source.kinds.isData(source.typeOf(tree))) {
      return null;
    }
    Var held = walk.variables.temporary(source.typeOf(tree));
    code.emit(new Op.ReadField(tree, held, object, field));
    return held;
  }

  private Var choose(ConditionalExpressionTree tree) {
    Var chosen = walk.variables.temporary(source.typeOf(tree));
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
    Var value = valueOrNull(tree.getExpression(), source.kindOf(place));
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
    walk.tries.mayFailAnyhow(tree, "the array access");
    return nextElement(tree, "[]", array);
  }

  private @Nullable Var storeElement(AssignmentTree tree, ArrayAccessTree access) {
    Var array = used(access.getExpression());
    value(access.getIndex());
    Var value = valueOrNull(tree.getExpression(), source.kindOf(access));
    walk.tries.mayFailAnyhow(access, "the array access");
    TypeMirror type = source.typeOf(access);
    if (!source.kinds.isData(type)) {
      List<Invocation.Argument> element =
          List.of(new Invocation.Argument(tree.getExpression(), value, 0));
      Var old = walk.variables.temporary(type);
      code.emit(Invocation.implicit(tree, "[]", Syntax.SET_ELEMENT, array, element, old, Set.of()));
    }
    return value;
  }

  private @Nullable Var newArray(NewArrayTree tree) {
    tree.getDimensions().forEach(this::value);
    List<Invocation.Argument> elements = new ArrayList<>();
    if (tree.getInitializers() != null) {
      for (ExpressionTree each : tree.getInitializers()) {
        elements.add(new Invocation.Argument(each, value(each), 0));
      }
    }
    TypeMirror type = source.typeOf(tree);
    if (source.kinds.isData(type)) {
      return null;
    }
    Var array = walk.variables.temporary(type);
    code.emit(Invocation.implicit(tree, "[]", Syntax.NEW_ARRAY, null, elements, array, Set.of()));
    return array;
  }

  /** Any other operator. It may change a variable, as {@code ++} and {@code +=} do. */
  private void operate(Tree tree) {
    Tree changed = Source.variableChangedBy(tree);
    if (tree instanceof UnaryTree || tree instanceof BinaryTree || changed != null) {
      Source.childrenOf(tree).forEach(operand -> value((ExpressionTree) operand));
    }
    if ((tree.getKind() == Tree.Kind.PLUS || tree.getKind() == Tree.Kind.PLUS_ASSIGNMENT)
        && source.mode.proves()
        && printsAnObject(tree)) {
      walk.tries.mayFailAnyhow(tree, "toString");
    }
    if (mayDivideByZero(tree)) {
      walk.tries.mayFailAnyhow(tree, "the division");
    }
    VariableElement variable = changed == null ? null : source.variableOf(changed);
    if (variable != null) {
      walk.facts.set(variable, null);
    }
  }

  private boolean printsAnObject(Tree sum) {
    return Source.childrenOf(sum).stream()
        .map(source::typeOf)
        .anyMatch(type -> !source.kinds.isData(type) && !source.kinds.isHandle(type));
  }

  private boolean mayDivideByZero(Tree tree) {
    return switch (tree.getKind()) {
      case DIVIDE, REMAINDER, DIVIDE_ASSIGNMENT, REMAINDER_ASSIGNMENT -> {
        TypeMirror type = source.typeOf(tree);
        yield type != null
            && (type.getKind() == TypeKind.INT || type.getKind() == TypeKind.LONG)
            && walk.facts.constantOf(Source.childrenOf(tree).get(1)) == null;
      }
      default -> false;
    };
  }
}
