package dev.smartref.processor.checker.declarations;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreeScanner;
import dev.smartref.processor.checker.findings.FindingList;
import dev.smartref.processor.checker.findings.MisuseMessages;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.source.Supertypes;
import dev.smartref.processor.model.Library;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Finds comparisons of handles that cannot mean what they say. */
public final class Comparisons {
  /** The methods of smartref that give an empty handle where other libraries give null. */
  private static final Set<String> EMPTY_FOR_NULL =
      Set.of("load", "lock", "copy", "move", "exchange", "tryCast", "tryFrom", "cast");

  private final Source source;
  private final FindingList report;
  private final ClassTree top;
  private final MisuseMessages say;

  private Comparisons(Source source, FindingList report, ClassTree top) {
    this.source = source;
    this.report = report;
    this.top = top;
    say = new MisuseMessages(source);
  }

  public static void check(Source source, FindingList report, ClassTree top) {
    Comparisons comparisons = new Comparisons(source, report, top);
    new TreeScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void visitClass(ClassTree tree, @Nullable Void unused) {
        return comparisons.isGenerated(tree) ? null : super.visitClass(tree, null);
      }

      @Override
      public @Nullable Void visitMethod(MethodTree tree, @Nullable Void unused) {
        return comparisons.isGenerated(tree) ? null : super.visitMethod(tree, null);
      }

      @Override
      public @Nullable Void visitMethodInvocation(
          MethodInvocationTree tree, @Nullable Void unused) {
        comparisons.checkEquals(tree);
        return super.visitMethodInvocation(tree, null);
      }

      @Override
      public @Nullable Void visitBinary(BinaryTree tree, @Nullable Void unused) {
        comparisons.checkNullTest(tree);
        return super.visitBinary(tree, null);
      }
    }.scan(top, null);
  }

  private boolean isGenerated(Tree declaration) {
    Element declared = source.elementOf(declaration);
    return declared != null && Signatures.isGenerated(declared);
  }

  private void checkEquals(MethodInvocationTree call) {
    List<? extends ExpressionTree> compared = comparedBy(call);
    if (!compared.isEmpty()
        && compared.stream()
            .allMatch(
                each ->
                    source.supertypes.isA(source.typeOf(each), Library.HANDLE.canonicalName()))) {
      boolean weak = compared.stream().anyMatch(each -> source.kinds.isWeak(source.typeOf(each)));
      report.add(say.comparesHandles(call, weak));
    }
  }

  private List<? extends ExpressionTree> comparedBy(MethodInvocationTree call) {
    if (!(source.elementOf(call) instanceof ExecutableElement method)
        || !method.getSimpleName().contentEquals("equals")) {
      return List.of();
    }
    if (Signatures.isStatic(method)) {
      return Supertypes.isExactly(Signatures.ownerOf(method).asType(), "java.util.Objects")
          ? call.getArguments()
          : List.of();
    }
    ExpressionTree receiver = Source.receiverOf(call);
    return receiver == null ? List.of() : List.of(receiver);
  }

  private void checkNullTest(BinaryTree test) {
    boolean isOnRight = test.getRightOperand().getKind() == Tree.Kind.NULL_LITERAL;
    if (source.mode.firstEdition()
        || test.getKind() == Tree.Kind.PLUS
        || !(isOnRight || test.getLeftOperand().getKind() == Tree.Kind.NULL_LITERAL)) {
      return;
    }
    Tree operand = Source.bare(isOnRight ? test.getLeftOperand() : test.getRightOperand());
    if (source.kindOf(operand) == Kind.HANDLE) {
      Element giver = giverOf(operand);
      if (giver != null && !isHarmless(test, operand)) {
        report.add(say.comparesWithNull(test, giver));
      }
    }
  }

  /** The method that all values of the expression come from, if that never gives null. */
  private @Nullable Element giverOf(Tree expression) {
    if (expression instanceof AssignmentTree assignment) {
      return giverOf(Source.bare(assignment.getExpression()));
    }
    if (expression instanceof MethodInvocationTree call) {
      Element method = source.elementOf(call);
      return method != null
              && EMPTY_FOR_NULL.contains(method.getSimpleName().toString())
              && source.kinds.isHandleClass(Signatures.ownerOf(method))
          ? method
          : null;
    }
    VariableElement variable = source.variableOf(expression);
    if (variable == null
        || (variable.getKind() != ElementKind.LOCAL_VARIABLE
            && variable.getKind() != ElementKind.RESOURCE_VARIABLE)) {
      return null;
    }
    List<ExpressionTree> values = source.outlineOf(top).valuesOf(variable);
    return values.size() == 1 && Source.bare(values.get(0)) instanceof MethodInvocationTree call
        ? giverOf(call)
        : null;
  }

  /** A test beside one for presence, or before a close, is needless but misleads nobody. */
  private boolean isHarmless(BinaryTree test, Tree operand) {
    Tree parent = source.outlineOf(top).parentOf(test);
    return (parent instanceof BinaryTree both && both.toString().contains(operand + ".isPresent()"))
        || (parent instanceof IfTree guard
            && guard.getElseStatement() == null
            && guard
                .getThenStatement()
                .toString()
                .replaceAll("[\\s{}]", "")
                .equals(operand + ".close();"));
  }
}
