package dev.smartref.processor.checker.rules;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.findings.Report;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.flow.Usage.Event;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.state.Cell;
import dev.smartref.processor.checker.state.Debt;
import dev.smartref.processor.checker.state.Keeper;
import dev.smartref.processor.checker.state.Outliving;
import dev.smartref.processor.checker.state.State;
import dev.smartref.processor.checker.state.Status;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** What an assignment, or an addition to a container, does to the old value and the new one. */
final class Stores {
  private final Check check;

  /** Stores whose handle was later emptied, and those whose handle was left alone on some path. */
  private final Map<Tree, Report.Claim> spoiled = new LinkedHashMap<>();

  private final Set<Tree> intact = new HashSet<>();

  Stores(Check check) {
    this.check = check;
  }

  void bind(State state, Op.Bind bind) {
    Var target = bind.target();
    Cell value = Check.cellOf(state, bind.source());
    Cell old = state.get(target);
    if (value != null && value == old) {
      return;
    }
    VariableElement variable = target.element;
    if (variable != null && target.role == Var.Role.FIELD) {
      if (old != null && old.keeper == Keeper.FIELD && variable.equals(old.subject)) {
        displace(old, variable, bind.at());
      }
      check.usage.add(variable, Event.CHANGED);
      value = value == null ? Check.newCell(target.kind, Status.UNKNOWN) : value;
      keepInField(value, bind.at(), variable, Keeper.FIELD);
    } else if (old != null && !bind.declares()) {
      check.losses.noteOverwritten(old);
    }
    if (value != null && target.equals(check.graph.result())) {
      value.returnedAt = bind.at();
    } else if (value != null && variable != null) {
      name(value, variable);
    }
    state.bind(target, value);
  }

  void store(State state, Op.Store store) {
    Cell value = state.get(store.value());
    VariableElement field = store.field();
    if (value == null) {
      return;
    }
    if (value.sort == Cell.Sort.TARGET || value.sort == Cell.Sort.FUNCTION) {
      // A second assignment may put the field back before the owner ends.
      if (check.graph.assignments().getOrDefault(field, 0) <= 1) {
        check.lifetimes.outlive(value, Outliving.forGood(store.at()));
      }
      return;
    }
    keepInField(value, store.at(), field, Keeper.FOREIGN_FIELD);
    if (check.source.kinds.of(field.asType()) == Kind.OTHER) {
      check.owners.escape(value);
    }
  }

  /** Adds a value to a container. */
  void add(@Nullable Cell value, Tree at, Cell container) {
    container.hasVacancy = false;
    if (value == null) {
      return;
    }
    if (!value.isHandle()) {
      // The owners of an inner container are now the outer one's.
      if (value.status == Status.OWNED && value.keeper == Keeper.NOBODY) {
        fill(container, at);
      }
      check.owners.escape(value);
      return;
    }
    boolean isLocal = container.keeper == Keeper.NOBODY;
    VariableElement field = isLocal ? null : container.field();
    if (isLocal && isLent(value)) {
      container.lent = check.misuseMessages.nameOf(value);
    }
    if (accepts(value, at, field)) {
      value.keeper = Keeper.ELEMENT;
      value.container = container;
      value.storedAt = isLocal ? null : value.storedAt;
    }
  }

  /** A container has received an owner that nothing else names. */
  void fill(Cell container, Tree at) {
    check.note(container, Event.FILLED);
    VariableElement field = container.field();
    if (field != null && container.keeper != Keeper.NOBODY) {
      check.ledger.noteFilled(field, at);
    }
    if (container.status == Status.VACANT || container.status == Status.OWNED) {
      container.status = Status.OWNED;
      container.deposited = true;
      container.visited = false;
    }
  }

  void endedWhileStored(Cell handle, boolean throughField) {
    Cell container = handle.container;
    handle.spoiled = handle.storedAt != null && !throughField;
    if (handle.deposited && container != null && container.keeper == Keeper.NOBODY) {
      container.spoiled = true;
      container.ending = handle.ending;
    }
  }

  /** Nothing names a handle that the method has stored, so its fate on this path is known. */
  void settle(Cell handle, Tree storedAt) {
    Object subject = handle.subject();
    VariableElement field = handle.field();
    boolean inContainer = handle.container != null;
    if (!handle.spoiled) {
      intact.add(storedAt);
    } else if (field == null || !Ledger.isBorrowed(field)) {
      spoiled.putIfAbsent(
          storedAt,
          new Report.Claim(
              check.misuseMessages.emptiedWhileStored(handle, storedAt),
              () -> !(inContainer && check.usage.has(subject, Event.REMOVED))));
    }
  }

  /** Emptying a stored handle on some paths only is a way to undo the store. */
  void finish() {
    spoiled.keySet().removeAll(intact);
    spoiled.values().forEach(claim -> check.reportIf(claim.premise(), claim.finding()));
  }

  /** Messages use the latest local name of an owner, and the first name of anything else. */
  private static void name(Cell value, VariableElement variable) {
    boolean isLocalOwner = value.keeper == Keeper.NOBODY && !variable.getKind().isField();
    if (!variable.getSimpleName().isEmpty() && (value.name == null || isLocalOwner)) {
      value.name = variable.getSimpleName().toString();
    }
  }

  private void keepInField(Cell value, Tree at, VariableElement field, Keeper keeper) {
    if (value.sort == Cell.Sort.CONTAINER) {
      keepContainer(value, at, field, keeper);
    } else if (value.keeper == Keeper.FIELD && keeper == Keeper.FIELD && !value.deposited) {
      // As in previous = current: the object's own handle has a new place.
      if (!Ledger.isBorrowed(field)) {
        check.note(value, Event.EXPOSED);
        value.subject = field;
      }
    } else if (value.isHandle() && accepts(value, at, field)) {
      value.keeper = keeper;
      value.subject = field;
      value.container = null;
    }
  }

  private void keepContainer(Cell container, Tree at, VariableElement field, Keeper keeper) {
    if (container.lent != null) {
      check.reportIf(
          () -> check.ledger.closesWhatItHolds(field),
          check.misuseMessages.holdsBorrowed(container.lent, at, field));
    }
    if (container.spoiled) {
      check.report(check.misuseMessages.holdsEmptied(container, at));
    }
    check.note(container, Event.EXPOSED);
    check.losses.noteGivenUp(container);
    if (container.keeper != Keeper.NOBODY) {
      container.status = Status.UNKNOWN;
    }
    container.keeper = keeper;
    container.subject = field;
    container.debt = null;
    if (container.status == Status.OWNED) {
      fill(container, at);
    }
  }

  /** Checks a handle that is being stored. Returns whether its new place answers for it. */
  private boolean accepts(Cell handle, Tree at, @Nullable VariableElement field) {
    check.owners.read(handle, at);
    if (isLent(handle)) {
      if (field != null) {
        BooleanSupplier stillLent = check.losses.isStillKept(handle);
        check.reportIf(
            () -> check.ledger.closesWhatItHolds(field) && stillLent.getAsBoolean(),
            check.misuseMessages.borrowedIsStored(handle, at, field));
      }
      check.note(handle, Event.EXPOSED);
      return false;
    }
    if (handle.deposited && handle.status == Status.OWNED) {
      // It is in two places now, and either may be the one that closes it.
      if (field == null || !Ledger.isBorrowed(field)) {
        check.owners.escape(handle);
      }
      return false;
    }
    check.note(handle, Event.EXPOSED);
    check.losses.noteGivenUp(handle);
    handle.deposited = true;
    handle.debt = null;
    handle.storedAt = handle.mayOwn() ? at : null;
    return true;
  }

  private static boolean isLent(Cell handle) {
    return handle.status == Status.BORROWED
        || (handle.status == Status.OWNED && handle.keeper != Keeper.NOBODY && !handle.deposited);
  }

  /** What a field held is the method's to close now. */
  private void displace(Cell old, VariableElement field, Tree at) {
    old.keeper = Keeper.NOBODY;
    old.storedAt = null;
    old.spoiled = false;
    if (old.status == Status.OWNED) {
      String wayOut =
          check.source.kinds.isA(field.asType(), "dev.smartref.spi.AbstractRef") ? "assign" : "";
      old.debt =
          new Debt(
              old.deposited ? Debt.Cause.OVERWRITTEN_AGAIN : Debt.Cause.OVERWRITTEN, field, wayOut);
      old.origin = at;
      old.name = null;
    }
    old.deposited = false;
  }
}
