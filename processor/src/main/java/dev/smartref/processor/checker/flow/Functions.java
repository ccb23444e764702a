package dev.smartref.processor.checker.flow;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.library.Effect;
import dev.smartref.processor.checker.library.KnownMethods;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Signatures.Passing;
import dev.smartref.processor.checker.source.Source;
import java.util.List;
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

  Var lambda(LambdaExpressionTree tree) {
    Usage usage = new Usage();
    // A test may read an empty handle to see that fail.
    usage.addAll(
        walk.neighbours.ofLambda(tree, walk.body.owner()),
        !KnownMethods.isExpectedToFail(source.kinds, source.typeOf(tree)));
    return capture(tree, usage);
  }

  Var localClass(ClassTree tree) {
    return capture(tree, walk.neighbours.ofClass(tree));
  }

  /** A method reference is the lambda that calls the method. */
  Var reference(MemberReferenceTree tree) {
    Var bound = walk.expressions.value(tree.getQualifierExpression());
    Usage usage = new Usage();
    if (source.elementOf(tree) instanceof ExecutableElement method) {
      Kind receiver =
          Signatures.isStatic(method) ? Kind.OTHER : source.kindOf(tree.getQualifierExpression());
      Effect effect = KnownMethods.effectOf(source.kinds, method, receiver, Kind.OTHER);
      usage.add(bound == null ? Usage.PARAMETERS : bound, eventOf(effect));
      describeSignature(method, usage);
      if (Source.isThis(tree.getQualifierExpression()) || Signatures.isStatic(method)) {
        delegateTo(method);
      }
    }
    Var function = walk.variables.temporary(Kind.OTHER);
    walk.code.emit(
        new Op.Capture(tree, function, bound == null ? List.of() : List.of(bound), usage));
    return function;
  }

  /** Emits what a method of this object may do to its fields. */
  void delegateTo(ExecutableElement method) {
    if (walk.neighbours.declares(method) || !Signatures.isStatic(method)) {
      delegate(method, walk.neighbours.ofMethod(method));
    }
  }

  private void delegate(@Nullable ExecutableElement callee, @Nullable Usage usage) {
    List<Var> fields =
        usage == null
            ? List.of()
            : usage.variables().stream()
                .filter(variable -> variable.getKind().isField() && usage.changes(variable))
                .map(walk.variables::of)
                .toList();
    walk.code.emit(
        new Op.Delegate(callee, usage, fields, callee == null || walk.neighbours.declares(callee)));
  }

  private Var capture(Tree tree, Usage usage) {
    List<Var> captured =
        usage.variables().stream()
            .filter(variable -> !variable.getKind().isField())
            .map(walk.variables::of)
            .toList();
    Var function = walk.variables.temporary(Kind.OTHER);
    delegate(null, usage);
    walk.code.emit(new Op.Capture(tree, function, captured, usage));
    return function;
  }

  private void describeSignature(ExecutableElement method, Usage usage) {
    for (int index = 0; index < method.getParameters().size(); index++) {
      if (source.signatures.ofParameter(method, index) != Passing.BORROWED
          || source.kinds.of(method.getParameters().get(index).asType()) == Kind.CONTAINER) {
        usage.add(Usage.PARAMETERS, Usage.Event.EXPOSED);
      }
    }
    if (source.signatures.ofResult(method) == Passing.OWNED) {
      usage.add(Usage.RESULT, Usage.Event.FILLED);
    }
  }

  private static Usage.Event eventOf(Effect effect) {
    return switch (effect) {
      case CLOSE, CLOSE_RESOURCE, MOVE, DETACH -> Usage.Event.CLOSED;
      case IS_PRESENT -> Usage.Event.ASKED;
      case ASK, COPY, GET, GET_OR_NULL, LOAD, READ, BY_SIGNATURE, LOOK_UP, QUERY, CONTAINS_KEY ->
          Usage.Event.READ;
      default -> Usage.Event.EXPOSED;
    };
  }
}
