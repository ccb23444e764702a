package dev.smartref.processor.checker.flow;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.summary.Result;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Walks boolean expressions, so that each side of a branch knows what the test has shown. */
final class Conditions {
  private final Walk walk;
  private final Code code;
  private final Source source;

  Conditions(Walk walk) {
    this.walk = walk;
    this.code = walk.code;
    this.source = walk.source;
  }

  void choose(ExpressionTree condition, Runnable ifTrue, Runnable ifFalse) {
    FlowNode yes = Code.label();
    FlowNode no = Code.label();
    FlowNode end = Code.label();
    test(condition, yes, no);
    code.place(yes);
    ifTrue.run();
    code.jump(end);
    code.place(no);
    ifFalse.run();
    code.place(end);
  }

  /** Goes on only where the condition has the given value. */
  void assume(ExpressionTree condition, boolean value) {
    Runnable halt = () -> code.end(new Op.Halt());
    choose(condition, value ? () -> {} : halt, value ? halt : () -> {});
  }

  void continueLoopIf(ExpressionTree condition, FlowNode end) {
    FlowNode round = Code.label();
    walk.facts.trustsFields = false;
    test(condition, round, end);
    walk.facts.trustsFields = true;
    code.place(round);
  }

  /** Goes to {@code yes} with the pattern's variables bound, or to {@code no}. */
  void match(
      ExpressionTree operand,
      @Nullable Var value,
      @Nullable Tree pattern,
      @Nullable TypeMirror type,
      FlowNode yes,
      FlowNode no) {
    TypeMirror declared = source.typeOf(operand);
    Var fact = type == null ? null : walk.facts.ofTypeTest(operand, type);
    code.fork(
        () -> {
          assumeType(operand, value, fact, type, true);
          if (value != null) {
            code.emit(new Op.AssumeNull(value, false));
          }
          if (pattern != null) {
            bindPattern(pattern, value);
          }
          code.jump(yes);
        });
    assumeType(operand, value, fact, type, false);
    if (value != null
        && declared != null
        && type != null
        && source.types.isSubtype(declared, type)) {
      code.emit(new Op.AssumeNull(value, true));
    }
    code.jump(no);
  }

  /** The type that a type pattern tests. Null for a record pattern, which tests more. */
  @Nullable TypeMirror typeOfPattern(Tree pattern) {
    return pattern instanceof BindingPatternTree binding
        ? source.typeOf(binding.getVariable())
        : null;
  }

  private void assumeType(
      Tree at,
      @Nullable Var value,
      @Nullable Var fact,
      @Nullable TypeMirror type,
      boolean matches) {
    if (fact != null) {
      code.emit(new Op.Assume(fact, true, matches));
    }
    if (value != null && type != null) {
      code.emit(new Op.AssumeType(at, value, type, matches));
    } else if (value != null) {
      code.emit(new Op.Escape(at, value));
    }
  }

  /** A type pattern names the value again. What a record pattern takes apart is unknown. */
  private void bindPattern(Tree pattern, @Nullable Var value) {
    if (pattern instanceof BindingPatternTree binding) {
      walk.statements.bind(binding.getVariable(), value);
    } else if (!(pattern instanceof ExpressionTree)) {
      Source.childrenOf(pattern).forEach(part -> bindPattern(part, null));
    }
  }

  /** Emits what follows from an operand being, or not being, a constant. */
  void assumeEqual(
      ExpressionTree operand,
      @Nullable Var value,
      @Nullable Var fact,
      @Nullable Object constant,
      boolean equal) {
    if (constant == null) {
      return;
    }
    boolean isNull = constant.equals(Facts.NULL);
    // The value of a handle knows whether it is null, so a fact would only keep states apart.
    boolean isHandle = value != null && value.kind == Kind.HANDLE;
    if (fact != null && !isHandle) {
      code.emit(new Op.Assume(fact, constant, equal));
    }
    if (isNull && value != null) {
      code.emit(new Op.AssumeNull(value, equal));
    }
    VariableElement field = source.variableOf(operand);
    if (field != null && field.getKind().isField()) {
      code.emit(new Op.Tested(field, constant, equal));
    }
  }

  void test(ExpressionTree condition, FlowNode yes, FlowNode no) {
    if (walk.facts.constantOf(condition) instanceof Boolean constant) {
      code.jump(constant ? yes : no);
      return;
    }
    switch (condition.getKind()) {
      case PARENTHESIZED -> test(((ParenthesizedTree) condition).getExpression(), yes, no);
      case LOGICAL_COMPLEMENT -> test(((UnaryTree) condition).getExpression(), no, yes);
      case CONDITIONAL_AND, CONDITIONAL_OR -> testBoth((BinaryTree) condition, yes, no);
      case CONDITIONAL_EXPRESSION -> {
        ConditionalExpressionTree choice = (ConditionalExpressionTree) condition;
        choose(
            choice.getCondition(),
            () -> test(choice.getTrueExpression(), yes, no),
            () -> test(choice.getFalseExpression(), yes, no));
      }
      case EQUAL_TO -> testEqual((BinaryTree) condition, yes, no);
      case NOT_EQUAL_TO -> testEqual((BinaryTree) condition, no, yes);
      case LESS_THAN -> testLess((BinaryTree) condition, false, yes, no);
      case GREATER_THAN_EQUAL -> testLess((BinaryTree) condition, false, no, yes);
      case GREATER_THAN -> testLess((BinaryTree) condition, true, yes, no);
      case LESS_THAN_EQUAL -> testLess((BinaryTree) condition, true, no, yes);
      case INSTANCE_OF -> testInstance((InstanceOfTree) condition, yes, no);
      case METHOD_INVOCATION -> testCall((MethodInvocationTree) condition, yes, no);
      default -> testConstant(condition, true, yes, no);
    }
  }

  private void testBoth(BinaryTree tree, FlowNode yes, FlowNode no) {
    FlowNode second = Code.label();
    if (tree.getKind() == Tree.Kind.CONDITIONAL_AND) {
      test(tree.getLeftOperand(), second, no);
    } else {
      test(tree.getLeftOperand(), yes, second);
    }
    code.place(second);
    test(tree.getRightOperand(), yes, no);
  }

  private void testEqual(BinaryTree tree, FlowNode yes, FlowNode no) {
    ExpressionTree left = tree.getLeftOperand();
    ExpressionTree right = tree.getRightOperand();
    Object onRight = walk.facts.constantOf(right);
    Object constant = onRight == null ? walk.facts.constantOf(left) : onRight;
    ExpressionTree operand = onRight == null ? right : left;
    if (constant instanceof Boolean expected) {
      test(operand, expected ? yes : no, expected ? no : yes);
    } else if (constant != null) {
      testConstant(operand, constant, yes, no);
    } else {
      Var first = walk.expressions.value(left);
      Var second = walk.expressions.value(right);
      FlowNode same = Code.label();
      FlowNode distinct = Code.label();
      split(walk.facts.ofComparison(false, left, right), same, distinct);
      code.place(distinct);
      code.emit(new Op.AssumeSame(tree, first, second, false));
      code.jump(no);
      code.place(same);
      code.emit(new Op.AssumeSame(tree, first, second, true));
      code.jump(yes);
    }
  }

  private void testLess(BinaryTree tree, boolean mirrored, FlowNode yes, FlowNode no) {
    ExpressionTree left = tree.getLeftOperand();
    ExpressionTree right = tree.getRightOperand();
    walk.expressions.value(left);
    walk.expressions.value(right);
    split(walk.facts.ofComparison(true, mirrored ? right : left, mirrored ? left : right), yes, no);
  }

  private void testConstant(ExpressionTree operand, Object constant, FlowNode yes, FlowNode no) {
    Var value = walk.expressions.value(operand);
    Var fact = walk.facts.of(operand);
    code.fork(
        () -> {
          assumeEqual(operand, value, fact, constant, true);
          code.jump(yes);
        });
    assumeEqual(operand, value, fact, constant, false);
    code.jump(no);
  }

  private void testInstance(InstanceOfTree tree, FlowNode yes, FlowNode no) {
    Tree pattern = tree.getPattern();
    TypeMirror type = pattern == null ? source.typeOf(tree.getType()) : typeOfPattern(pattern);
    match(
        tree.getExpression(), walk.expressions.value(tree.getExpression()), pattern, type, yes, no);
  }

  private void testCall(MethodInvocationTree call, FlowNode yes, FlowNode no) {
    Result result =
        call.getArguments().isEmpty() ? Result.UNKNOWN : walk.calls.summaryOf(call).result;
    if (result == Result.IS_NULL) {
      testConstant(call.getArguments().get(0), Facts.NULL, yes, no);
    } else if (result == Result.IS_NOT_NULL) {
      testConstant(call.getArguments().get(0), Facts.NULL, no, yes);
    } else {
      Var answer = walk.variables.fact();
      walk.calls.invoke(call, answer, false);
      split(answer, yes, no);
    }
  }

  private void split(@Nullable Var fact, FlowNode yes, FlowNode no) {
    if (fact == null) {
      code.branch(yes);
    } else {
      code.fork(
          () -> {
            code.emit(new Op.Assume(fact, true, true));
            code.jump(yes);
          });
      code.emit(new Op.Assume(fact, true, false));
    }
    code.jump(no);
  }
}
