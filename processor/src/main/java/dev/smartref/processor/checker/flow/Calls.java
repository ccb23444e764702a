package dev.smartref.processor.checker.flow;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.summary.Condition;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Result;
import dev.smartref.processor.checker.summary.Summary;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Walks calls of methods and constructors. */
final class Calls {
  /** Whether the body is a constructor that calls {@code this(...)}. */
  boolean delegates;

  private final Walk walk;
  private final Code code;
  private final Source source;

  Calls(Walk walk) {
    this.walk = walk;
    this.code = walk.code;
    this.source = walk.source;
  }

  Summary summaryOf(MethodInvocationTree tree) {
    ExpressionTree receiver = Source.receiverOf(tree);
    return walk.neighbours.ofCall(
        methodOf(tree), receiver == null ? null : source.typeOf(receiver), tree.getArguments());
  }

  /** {@code answer} gets the result if that is tested. */
  @Nullable Var invoke(MethodInvocationTree tree, @Nullable Var answer, boolean discarded) {
    ExecutableElement method = methodOf(tree);
    Summary summary = summaryOf(tree);
    boolean holds = summary.result == Result.IF_ARGUMENT_HOLDS;
    if ((holds || summary.result == Result.UNLESS_ARGUMENT_HOLDS)
        && source.isBoolean(tree.getArguments().get(0))) {
      walk.tries.mayFailAnyhow(tree, nameOf(method));
      walk.conditions.assume(tree.getArguments().get(0), holds);
      return null;
    }
    boolean isOwn = source.ownMethodOf(tree) != null && method.getKind() == ElementKind.METHOD;
    ExpressionTree receiverTree = Source.receiverOf(tree);
    Var receiver = receiverTree == null ? null : operand(receiverTree, tree.getArguments());
    if (isOwn && !Signatures.isStatic(method) && walk.hasThis(Signatures.ownerOf(method))) {
      receiver = walk.variables.self(walk.body.owner());
    }
    Set<Invocation.Trait> traits = EnumSet.noneOf(Invocation.Trait.class);
    if (discarded) {
      traits.add(Invocation.Trait.RESULT_DISCARDED);
    }
    if (summary.result.isElement() || summary.has(Summary.RECEIVER, Effect.REMOVE)) {
      traits.addAll(walk.statements.noteElementRead(receiver, tree));
    }
    Invocation call =
        new Invocation(
            tree,
            nameOf(method),
            method,
            summary,
            receiver,
            arguments(method, summary, tree.getArguments()),
            resultOf(tree),
            answer,
            isOwn ? walk.functions.delegateTo(method) : null,
            traits);
    emit(call, source.typeOf(tree.getMethodSelect()));
    if (method.getKind() == ElementKind.CONSTRUCTOR) {
      afterConstructorCall(tree, method);
    }
    return call.result();
  }

  @Nullable Var construct(NewClassTree tree) {
    if (tree.getEnclosingExpression() != null) {
      walk.expressions.used(tree.getEnclosingExpression());
    }
    ExecutableElement constructor = constructorOf(tree);
    Summary summary = walk.neighbours.ofCall(constructor, null, tree.getArguments());
    List<Invocation.Argument> arguments = arguments(constructor, summary, tree.getArguments());
    Var members =
        tree.getClassBody() == null ? null : walk.functions.localClass(tree.getClassBody());
    Var result = resultOf(tree);
    emit(
        new Invocation(
            tree,
            nameOf(constructor),
            constructor,
            summary,
            members,
            arguments,
            result,
            null,
            null,
            Set.of()),
        null);
    if (tree.getClassBody() != null
        && tree.getClassBody().getMembers().stream()
            .anyMatch(member -> !(member instanceof MethodTree))) {
      walk.tries.mayFailAnyhow(tree, "the initializer");
    }
    return result;
  }

  /** The end of a try-with-resources. While an exception is leaving, a second one is suppressed. */
  void close(Tree resource, @Nullable Var value, boolean isFailing) {
    TypeMirror type = source.typeOf(resource);
    ExecutableElement method = source.signatures.closeOf(type);
    if (method == null) {
      throw new DoesNotCompile();
    }
    Summary summary = walk.neighbours.ofCall(method, type, List.of());
    Set<Invocation.Trait> traits = Set.of(Invocation.Trait.ENDS_TRY);
    Invocation call =
        new Invocation(
            resource, "close", method, summary, value, List.of(), null, null, null, traits);
    if (isFailing) {
      code.emit(call);
    } else {
      emit(call, null);
    }
  }

  private void emit(Invocation call, @Nullable TypeMirror instantiated) {
    walk.tries.mayFail(call, instantiated);
    if (call.summary().result == Result.NEVER) {
      code.emit(call);
      code.end(new Op.Halt());
    } else if (call.answer() != null
        || call.reads().stream().anyMatch(Objects::nonNull)
        || call.result() != null
        || call.delegate() != null
        || call.summary().hasAnywhere(Effect.UNWIND)) {
      code.emit(call);
      // A call with several outcomes splits the state, and the halves may be alike again at once.
      if (call.summary().condition != Condition.ALWAYS
          || call.summary().result == Result.OBJECT_OR_NULL) {
        code.emit(new Op.Join());
      }
    }
  }

  private void afterConstructorCall(MethodInvocationTree tree, ExecutableElement constructor) {
    code.emit(new Op.Constructed(tree, constructor));
    if (walk.body.owner().equals(constructor.getEnclosingElement())) {
      delegates = true;
    } else {
      walk.runInitializers();
    }
  }

  private List<Invocation.Argument> arguments(
      ExecutableElement method, Summary summary, List<? extends ExpressionTree> trees) {
    int count = method.getParameters().size();
    // javac passes the outer instance of an anonymous class as a first argument.
    int skipped = method.isVarArgs() ? 0 : trees.size() - count;
    List<Invocation.Argument> arguments = new ArrayList<>();
    for (ExpressionTree tree : trees) {
      int parameter = Math.min(arguments.size() - skipped, count - 1);
      Var value =
          summary.feeds(parameter) && walk.functions.isFunction(tree)
              ? walk.functions.function(Source.bare(tree), true)
              : operand(tree, trees.subList(arguments.size() + 1, trees.size()));
      arguments.add(new Invocation.Argument(tree, value, parameter));
    }
    return arguments;
  }

  /** A variable is read before a later argument can assign it. */
  private @Nullable Var operand(ExpressionTree tree, List<? extends ExpressionTree> later) {
    Var value = walk.expressions.value(tree);
    if (value == null
        || value.kind == Kind.OTHER
        || value.element == null
        || source.mode.firstEdition()
        || later.stream().noneMatch(each -> assigns(each, value))) {
      return value;
    }
    Var before = walk.variables.temporary(value.type);
    code.emit(new Op.Bind(tree, before, value, true));
    return before;
  }

  private boolean assigns(Tree tree, Var var) {
    if (tree instanceof IdentifierTree || tree instanceof LambdaExpressionTree) {
      return false;
    }
    return (tree instanceof AssignmentTree assignment
            && Objects.equals(var.element, source.variableOf(assignment.getVariable())))
        || Source.childrenOf(tree).stream().anyMatch(part -> assigns(part, var));
  }

  /** Null for a value that is no use to follow: a number, or a string that outlives any owner. */
  private @Nullable Var resultOf(ExpressionTree call) {
    TypeMirror type = source.typeOf(call);
    return source.kinds.isData(type) ? null : walk.variables.temporary(type);
  }

  private ExecutableElement methodOf(Tree call) {
    if (source.elementOf(call) instanceof ExecutableElement method) {
      return method;
    }
    throw new DoesNotCompile();
  }

  /** For an anonymous class, that of the superclass, which has the annotations. */
  private ExecutableElement constructorOf(NewClassTree tree) {
    Tree call = tree;
    if (tree.getClassBody() != null) {
      for (Tree member : tree.getClassBody().getMembers()) {
        if (member instanceof MethodTree method
            && method.getReturnType() == null
            && method.getBody().getStatements().get(0) instanceof ExpressionStatementTree first) {
          call = first.getExpression();
        }
      }
    }
    return methodOf(call);
  }

  static String nameOf(ExecutableElement method) {
    return method.getKind() == ElementKind.CONSTRUCTOR
        ? "new " + Signatures.ownerOf(method).getSimpleName()
        : method.getSimpleName().toString();
  }
}
