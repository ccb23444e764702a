package dev.smartref.processor.checker.flow;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.summary.Summary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/** Walks code that is written here and runs elsewhere, and calls of this object's other code. */
final class Functions {
  private final Walk walk;
  private final Source source;

  Functions(Walk walk) {
    this.walk = walk;
    this.source = walk.source;
  }

  boolean isFunction(Tree expression) {
    Tree bare = Source.bare(expression);
    return bare instanceof LambdaExpressionTree || bare instanceof MemberReferenceTree;
  }

  Var function(Tree tree, boolean isFed) {
    return tree instanceof LambdaExpressionTree lambda
        ? capture(tree, walk.neighbours.ofLambda(lambda, walk.body.owner(), isFed), isFed)
        : reference((MemberReferenceTree) tree, isFed);
  }

  Var localClass(ClassTree tree) {
    return capture(tree, walk.neighbours.ofClass(tree), false);
  }

  /** What a method of this object may do to its fields. */
  Op.@Nullable Delegate delegateTo(ExecutableElement method) {
    return walk.neighbours.declares(method) || !Signatures.isStatic(method)
        ? delegate(method, walk.neighbours.ofBody(method))
        : null;
  }

  /** A method reference is the lambda that calls the method. */
  private Var reference(MemberReferenceTree tree, boolean isFed) {
    ExpressionTree qualifier = tree.getQualifierExpression();
    Var bound = walk.expressions.value(qualifier);
    Summary summary = new Summary.Builder().build();
    if (source.elementOf(tree) instanceof ExecutableElement method) {
      boolean takesReceiver =
          method.getKind() == ElementKind.METHOD
              && !Signatures.isStatic(method)
              && source.namesAType(qualifier);
      summary =
          walk.neighbours
              .ofCall(method, source.typeOf(qualifier), List.of())
              .asFunction(method, takesReceiver, source.kinds);
      Op.Delegate delegate =
          Source.isThis(qualifier) || Signatures.isStatic(method) ? delegateTo(method) : null;
      if (delegate != null) {
        walk.code.emit(delegate);
      }
    }
    Var function = walk.variables.temporary(null);
    walk.code.emit(
        new Op.Capture(
            tree,
            function,
            bound == null ? Map.of() : Map.of(Summary.RECEIVER, bound),
            summary,
            source.signatures.functionalMethodOf(source.typeOf(tree)),
            isFed));
    return function;
  }

  private Op.Delegate delegate(@Nullable ExecutableElement callee, @Nullable Summary summary) {
    List<Var> fields =
        summary == null
            ? List.of()
            : summary.variables().stream()
                .filter(variable -> variable.getKind().isField() && summary.changes(variable))
                .map(walk.variables::of)
                .toList();
    return new Op.Delegate(
        callee, summary, fields, callee == null || walk.neighbours.declares(callee));
  }

  private Var capture(Tree tree, Summary summary, boolean isFed) {
    Map<Object, Var> captured = new LinkedHashMap<>();
    summary.variables().stream()
        .filter(variable -> !variable.getKind().isField())
        .forEach(variable -> captured.put(variable, walk.variables.of(variable)));
    Var function = walk.variables.temporary(null);
    walk.code.emit(delegate(null, summary));
    walk.code.emit(new Op.Capture(tree, function, captured, summary, null, isFed));
    return function;
  }
}
