package dev.smartref.processor.checker.flow;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Source;
import java.util.Objects;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** One walk over one body. It holds what the parts of the walk share. */
final class Walk {
  final Body body;
  final Source source;
  final Neighbours neighbours;
  final Code code = new Code();
  final Variables variables;
  final Var result;
  final Var answer;
  final Facts facts;
  final Exits exits;
  final Statements statements;
  final Tries tries;
  final Switches switches;
  final Expressions expressions;
  final Conditions conditions;
  final Calls calls;
  final Functions functions;

  private final Budget budget;

  Walk(Body body, Source source, Neighbours neighbours, Budget budget) {
    this.body = body;
    this.source = source;
    this.neighbours = neighbours;
    this.budget = budget;
    variables = new Variables(source.kinds);
    result = variables.temporary(resultType());
    answer = variables.fact();
    facts = new Facts(source, variables, code);
    exits = new Exits(source, code);
    statements = new Statements(this);
    tries = new Tries(this);
    switches = new Switches(this);
    expressions = new Expressions(this);
    conditions = new Conditions(this);
    calls = new Calls(this);
    functions = new Functions(this);
  }

  Graph run() {
    for (VariableTree parameter : body.parameters()) {
      if (source.elementOf(parameter) instanceof VariableElement element) {
        variables.declare(element, Var.Role.PARAMETER);
      }
    }
    if (body.tree() instanceof MethodTree method) {
      statements.walk(method.getBody());
      storeComponents(method);
    } else if (body.tree() instanceof LambdaExpressionTree lambda) {
      walkLambda(lambda);
    } else {
      runInitializers();
    }
    code.place(exits.returned);
    code.end(new Op.Return(result, answer));
    code.place(exits.failed);
    code.end(new Op.Fail());

    Liveness.compute(code.nodes, budget);
    return new Graph(code.nodes, variables.inputs, result, facts.assignments, facts.known);
  }

  /** Whether a method of the class runs on the object that the body belongs to. */
  boolean hasThis(TypeElement type) {
    return body.method() != null
        && source.supertypes.of(body.owner()).containsAll(source.supertypes.of(type));
  }

  private @Nullable TypeMirror resultType() {
    return body.method() == null ? null : body.method().getReturnType();
  }

  void runInitializers() {
    for (Tree member : body.initializers()) {
      if (member instanceof BlockTree block) {
        statements.walk(block);
      } else if (member instanceof VariableTree field
          && field.getInitializer() != null
          && source.elementOf(field) instanceof VariableElement element) {
        expressions.assign(field, variables.of(element), field.getInitializer(), false);
      }
    }
  }

  private void walkLambda(LambdaExpressionTree lambda) {
    TypeMirror type = source.typeOf(lambda);
    ExecutableElement implemented = source.signatures.functionalMethodOf(type);
    if (!(lambda.getBody() instanceof ExpressionTree expression)) {
      statements.walk((StatementTree) lambda.getBody());
    } else if (implemented != null
        && implemented.getReturnType().getKind() == TypeKind.VOID
        && !source.kinds.isExpectedToFail(type)) {
      expressions.discard(expression);
    } else {
      expressions.assign(expression, result, expression, true);
    }
  }

  /** javac adds the assignments of a compact or implicit canonical constructor only later. */
  private void storeComponents(MethodTree method) {
    if (!body.isConstructor() || calls.delegates) {
      return;
    }
    for (VariableTree declaration : method.getParameters()) {
      if (source.elementOf(declaration) instanceof VariableElement parameter) {
        VariableElement field =
            Signatures.componentNamedLike(parameter, Objects.requireNonNull(body.method()));
        if (field != null && !facts.assignments.containsKey(field)) {
          expressions.bind(method, variables.of(field), variables.of(parameter), false);
        }
      }
    }
  }
}
