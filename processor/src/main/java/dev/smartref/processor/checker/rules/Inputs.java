package dev.smartref.processor.checker.rules;

import dev.smartref.processor.checker.flow.Body;
import dev.smartref.processor.checker.flow.Usage;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Signatures.Passing;
import dev.smartref.processor.checker.state.Cell;
import dev.smartref.processor.checker.state.Keeper;
import dev.smartref.processor.checker.state.State;
import dev.smartref.processor.checker.state.Status;
import java.util.Objects;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.VariableElement;

/** Says what the parameters, fields and captured variables hold when a body begins. */
final class Inputs {
  private final Check check;
  private final Body body;

  Inputs(Check check) {
    this.check = check;
    this.body = check.body;
  }

  State initialState() {
    State state = new State();
    int parameters = 0;
    for (Var var : check.graph.inputs()) {
      VariableElement element = Objects.requireNonNull(var.element);
      int index = var.role == Var.Role.PARAMETER ? parameters++ : -1;
      if (var.kind == Kind.OTHER) {
        if (var.role == Var.Role.CAPTURED) {
          check.usage.add(element, Usage.Event.READ);
        }
        continue;
      }
      Cell cell = Check.newCell(var.kind, Status.UNKNOWN);
      cell.name = element.getSimpleName().toString();
      cell.keeper = Keeper.OUTER;
      cell.subject = element;
      if (var.role == Var.Role.FIELD) {
        cell.keeper = Keeper.FIELD;
        cell.status = body.initializes(element) ? Status.NULL : Status.OWNED;
      } else if (index >= 0) {
        describeParameter(cell, element, index);
      }
      state.bind(var, cell);
    }
    return state;
  }

  private void describeParameter(Cell cell, VariableElement parameter, int index) {
    ExecutableElement method = body.method();
    cell.origin = body.parameters().get(index);
    if (method == null) {
      cell.subject = Usage.PARAMETERS;
      return;
    }
    Passing passing = check.source.signatures.ofParameter(method, index);
    if (passing == Passing.OWNED && cell.isHandle()) {
      cell.status = Status.OWNED;
      cell.keeper = Keeper.NOBODY;
    } else if (passing == Passing.BORROWED && !isPassedAsItIs(parameter, method)) {
      cell.status = Status.BORROWED;
    }
  }

  /** The caller decides what a record keeps, and javac writes an anonymous class's constructor. */
  private boolean isPassedAsItIs(VariableElement parameter, ExecutableElement method) {
    return body.isConstructor()
        && (body.owner().getNestingKind() == NestingKind.ANONYMOUS
            || Signatures.componentNamedLike(parameter, method) != null);
  }
}
