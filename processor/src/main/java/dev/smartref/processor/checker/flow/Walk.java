package dev.smartref.processor.checker.flow;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.smartref.processor.checker.library.KnownMethods;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Source;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import javax.lang.model.element.VariableElement;

/** One walk over one body. It holds what the parts of the walk share. */
final class Walk {
  final Body body;
  final Source source;
  final Neighbours neighbours;
  final boolean strict;
  final Code code = new Code();
  final Variables variables;
  final Var result;
  final Facts facts;
  final Exits exits;
  final Statements statements;
  final Tries tries;
  final Switches switches;
  final Expressions expressions;
  final Conditions conditions;
  final Calls calls;
  final Functions functions;

  Walk(Body body, Source source, Neighbours neighbours, boolean strict) {
    this.body = body;
    this.source = source;
    this.neighbours = neighbours;
    this.strict = strict;
    variables = new Variables(source.kinds);
    result = variables.temporary(Kind.OTHER);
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
    code.end(new Op.Return(result));
    code.place(exits.failed);
    code.end(new Op.Fail());

    Liveness.compute(code.nodes);
    NavigableSet<Integer> awaits = new TreeSet<>();
    for (Node node : code.nodes) {
      if (node.op instanceof Op.Await) {
        awaits.add(node.index);
      }
    }
    return new Graph(code.nodes.get(0), variables.inputs, result, facts.assignments, awaits);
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
    if (!(lambda.getBody() instanceof ExpressionTree expression)) {
      statements.walk((StatementTree) lambda.getBody());
    } else if (source.signatures.returnsNothing(source.typeOf(lambda))
        && !KnownMethods.isExpectedToFail(source.kinds, source.typeOf(lambda))) {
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
          code.emit(new Op.Bind(method, variables.of(field), variables.of(parameter), false));
        }
      }
    }
  }
}
