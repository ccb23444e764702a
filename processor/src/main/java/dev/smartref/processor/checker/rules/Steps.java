package dev.smartref.processor.checker.rules;

import dev.smartref.processor.checker.flow.Call;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.flow.Usage;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.state.Cell;
import dev.smartref.processor.checker.state.Keeper;
import dev.smartref.processor.checker.state.Knowledge;
import dev.smartref.processor.checker.state.Referent;
import dev.smartref.processor.checker.state.State;
import dev.smartref.processor.checker.state.Status;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Applies each kind of step to a state, or hands it to the rules that know it. */
final class Steps {
  private final Check check;
  private final PlainCalls plainCalls;
  private final HandleCalls handleCalls;
  private final ContainerCalls containerCalls;
  private final Returns returns;

  Steps(Check check) {
    this.check = check;
    plainCalls = new PlainCalls(check);
    handleCalls = new HandleCalls(check);
    containerCalls = new ContainerCalls(check);
    returns = new Returns(check);
  }

  /** Returns false if the path ends here. */
  boolean take(Op op, State state) {
    if (op instanceof Call call) {
      return call(call, state);
    } else if (op instanceof Op.Assume assume) {
      return state.assume(assume.value(), assume.constant(), assume.equal());
    } else if (op instanceof Op.AssumeNull assume) {
      return assumeNull(Check.cellOf(state, assume.value()), assume.isNull());
    } else if (op instanceof Op.AssumeDistinct assume) {
      Cell first = state.get(assume.first());
      return first == null || first != state.get(assume.second());
    } else if (op instanceof Op.Throw thrown) {
      Cell closed = state.get(thrown.unlessHandle());
      state.thrown = thrown;
      return closed == null || !closed.isHandle();
    } else if (op instanceof Op.SetFact set) {
      state.facts.keySet().removeIf(set.outdated()::contains);
      if (set.constant() != null) {
        state.facts.put(set.fact(), Knowledge.of(set.constant()));
      }
    } else {
      change(op, state);
    }
    return !(op instanceof Op.Halt);
  }

  private void change(Op op, State state) {
    if (op instanceof Op.Bind bind) {
      check.stores.bind(state, bind);
    } else if (op instanceof Op.Store store) {
      check.stores.store(state, store);
    } else if (op instanceof Op.Produce produce) {
      state.bind(produce.target(), produced(produce));
    } else if (op instanceof Op.Use use) {
      check.lifetimes.use(state.get(use.value()), use.at());
    } else if (op instanceof Op.Escape escape) {
      check.owners.escape(state.get(escape.value()));
    } else if (op instanceof Op.Capture capture) {
      check.lifetimes.capture(state, capture);
    } else if (op instanceof Op.Launch launch) {
      check.lifetimes.launch(state.get(launch.value()), launch.at());
    } else if (op instanceof Op.Await) {
      check.lifetimes.await(state);
    } else if (op instanceof Op.Delegate delegate) {
      delegate(delegate, state);
    } else if (op instanceof Op.Visit visit) {
      visit.containers().forEach(var -> ContainerCalls.visit(state.get(var)));
    } else if (op instanceof Op.Guard guard) {
      guard(guard, state);
    } else if (op instanceof Op.Forget) {
      forget(state);
    } else if (op instanceof Op.Constructed constructed) {
      check.construction.constructed(state, constructed);
    } else if (op instanceof Op.Fail) {
      check.construction.fail(state);
    } else if (op instanceof Op.Return done) {
      returns.check(state.get(done.value()));
    }
  }

  private boolean call(Call call, State state) {
    Cell receiver = Check.cellOf(state, call.receiver());
    if (receiver != null && receiver.status == Status.NULL) {
      // Only a try skips a null. Anywhere else the path ends in an exception, if it exists.
      return call.name().equals("try");
    }
    switch (call.effect().family) {
      case PLAIN -> plainCalls.apply(call, state, receiver);
      case HANDLE -> handleCalls.apply(call, state, receiver);
      case CONTAINER -> containerCalls.apply(call, state, receiver);
    }
    return true;
  }

  private static Cell produced(Op.Produce produce) {
    Cell cell = Check.newCell(produce.target().kind, Status.OWNED);
    cell.origin = produce.at();
    switch (produce.origin()) {
      case NULL -> cell.status = Status.NULL;
      case MADE -> cell.presence = Cell.Presence.PRESENT;
      case OWNED -> {}
      case BORROWED -> cell.status = Status.BORROWED;
      case FIELD, COMPONENT -> {
        Element field = Objects.requireNonNull(produce.element());
        boolean lent = produce.origin() == Op.Origin.COMPONENT;
        cell.keeper = lent ? Keeper.COMPONENT : Keeper.FOREIGN_FIELD;
        cell.subject = field;
        cell.name = field.getSimpleName().toString();
        // A plain object may be a mere carrier, whose handle is there to be taken out.
        if (!lent && !Signatures.isIntrusive(field.getEnclosingElement())) {
          cell.status = Status.UNKNOWN;
        }
      }
    }
    return cell;
  }

  private boolean assumeNull(@Nullable Cell cell, boolean isNull) {
    if (cell == null) {
      return true;
    }
    if (cell.status == Status.NULL) {
      return isNull;
    }
    // One cell stands for a container, its views and the containers in it.
    if (cell.sort == Cell.Sort.CONTAINER) {
      return true;
    }
    if (cell.presence != Cell.Presence.MAYBE_NULL) {
      return !isNull;
    }
    if (!isNull) {
      cell.presence = Cell.Presence.NOT_NULL;
      return true;
    }
    cell.status = Status.NULL;
    if (cell.container != null) {
      cell.container.hasVacancy = true;
    }
    return true;
  }

  /** What other code of this object has changed is unknown from here on. */
  private void delegate(Op.Delegate delegate, State state) {
    ExecutableElement callee = delegate.callee();
    Usage called = delegate.usage();
    if (callee != null) {
      check.ledger.noteCaller(callee, check.usage);
      check.construction.delegated(state, callee, called);
    }
    for (Cell cell : state.all()) {
      VariableElement field = cell.field();
      if (cell.keeper != Keeper.FIELD || field == null) {
        continue;
      }
      if (delegate.mayChange(field)) {
        if (callee != null && cell.status == Status.OWNED) {
          noteHolding(callee, field, cell);
        }
        check.note(cell, Usage.Event.CHANGED);
        if (called != null && called.releases(field)) {
          check.note(cell, Usage.Event.EXPOSED);
        }
        check.losses.noteKept(cell);
        cell.status = Status.UNKNOWN;
        cell.presence = Cell.Presence.MAYBE_NULL;
        cell.storedAt = null;
        cell.hasVacancy = called == null || called.releases(field);
      }
    }
  }

  private void noteHolding(ExecutableElement callee, VariableElement field, Cell cell) {
    if (cell.deposited || check.body.method() != null) {
      check.ledger.noteHolding(callee, field, cell.deposited ? null : check.body.method());
    }
  }

  /** In {@code if (!started) { started = true; ... }} the flag says that the fields are empty. */
  private void guard(Op.Guard guard, State state) {
    if (guard.field() == null || check.graph.assignments().containsKey(guard.field())) {
      for (Cell cell : state.all()) {
        if (cell.keeper == Keeper.FIELD && cell.status == Status.OWNED && !cell.deposited) {
          cell.status = Status.UNKNOWN;
        }
      }
    }
  }

  private static void forget(State state) {
    state.facts.clear();
    state.heldInField = null;
    state.heldByBase = null;
    for (Cell cell : state.all()) {
      if (cell.status != Status.BORROWED) {
        cell.status = Status.UNKNOWN;
        cell.presence = Cell.Presence.MAYBE_NULL;
        cell.storedAt = null;
        cell.outliving = null;
        cell.hasVacancy = true;
        cell.referent = new Referent();
        cell.referent.pinned = true;
      }
    }
  }
}
