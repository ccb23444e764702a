package dev.smartref.processor.checker.rules;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.flow.Usage;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.state.Cell;
import dev.smartref.processor.checker.state.Keeper;
import dev.smartref.processor.checker.state.State;
import dev.smartref.processor.checker.state.Status;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** A constructor that fails leaves an object that nothing destroys, with all that it has stored. */
final class Construction {
  private final Check check;
  private final Set<Tree> reported = new HashSet<>();

  Construction(Check check) {
    this.check = check;
  }

  /** No later step can close this field, or one would still name it. */
  void noteKept(State state, Cell cell) {
    ExecutableElement constructor = check.body.method();
    VariableElement field = cell.field();
    Tree at = cell.storedAt == null ? cell.origin : cell.storedAt;
    if (constructor != null
        && check.body.isConstructor()
        && cell.keeper == Keeper.FIELD
        && cell.deposited
        && field != null
        && at != null
        && !Signatures.isStatic(field)
        && check.source.types.isSubtype(
            erased(check.body.owner()), erased(field.getEnclosingElement()))) {
      check.ledger.noteFills(constructor);
      if (state.heldInField == null && !cell.visited) {
        state.heldInField = new State.Held(at, field);
      }
    }
  }

  void constructed(State state, Op.Constructed call) {
    check.ledger.noteChain(Objects.requireNonNull(check.body.method()), call.constructor());
    state.heldByBase = new State.Held(call.at(), call.constructor());
    if (check.body.owner().equals(call.constructor().getEnclosingElement())) {
      forgetFields(state);
    }
  }

  /** A constructor that calls its object's own clean-up is trusted. */
  void delegated(State state, ExecutableElement callee, @Nullable Usage usage) {
    if (Destructors.isStep(check.source, callee)
        || (usage != null && usage.variables().stream().anyMatch(usage::releases))) {
      state.heldByBase = null;
      state.heldInField = usage == null ? null : state.heldInField;
    }
  }

  void unwind(State state) {
    state.heldInField = null;
    state.heldByBase = null;
    forgetFields(state);
  }

  void fail(State state) {
    Op.Throw failure = state.thrown;
    State.Held held = state.heldInField == null ? state.heldByBase : state.heldInField;
    if (failure != null && held != null && reported.add(held.at())) {
      check.reportIf(
          () -> !(held.holder() instanceof ExecutableElement other) || check.ledger.fills(other),
          check.lossMessages.leftByConstructor(failure, held, check.body.owner()));
    }
  }

  private static void forgetFields(State state) {
    for (Cell cell : state.all()) {
      if (cell.keeper == Keeper.FIELD || cell.container != null) {
        cell.status = Status.UNKNOWN;
      }
    }
  }

  private TypeMirror erased(@Nullable Element type) {
    return check.source.types.erasure(Objects.requireNonNull(type).asType());
  }
}
