package dev.smartref.processor.checker.rules;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Usage.Event;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.state.Cell;
import dev.smartref.processor.checker.state.Ending;
import dev.smartref.processor.checker.state.Keeper;
import dev.smartref.processor.checker.state.Referent;
import dev.smartref.processor.checker.state.State;
import dev.smartref.processor.checker.state.Status;
import java.util.function.BooleanSupplier;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * The three things that can happen to a handle: it is read, it is ended, or it gets out of sight.
 */
final class Owners {
  private final Check check;

  Owners(Check check) {
    this.check = check;
  }

  /** The handle must not be empty. */
  void read(Cell handle, Tree at) {
    check.note(handle, Event.READ);
    if (handle.status == Status.EMPTY) {
      if (handle.ending == null
          || !LastRound.explains(check.source, check.body.tree(), handle.ending.at(), at)) {
        check.report(check.misuseMessages.empty(handle, at));
      }
      handle.status = Status.UNKNOWN;
    }
  }

  /** Closes a handle, or gives its owner to code that may close it at once. */
  void end(State state, Cell handle, @Nullable Var via, Ending ending) {
    boolean held = handle.mayOwn();
    empty(handle, via, ending);
    if (held) {
      check.lifetimes.ownerEnded(state, handle, ending);
    }
  }

  /** Empties a handle. Returns a cell that has what it held, and that nothing names yet. */
  Cell moveOut(Cell handle, @Nullable Var via, Ending ending) {
    read(handle, ending.at());
    Cell moved = new Cell(Cell.Sort.HANDLE, Status.OWNED);
    moved.takeContentOf(handle);
    moved.status = handle.mayOwn() ? Status.OWNED : Status.VACANT;
    moved.origin = ending.at();
    moved.debt = null;
    empty(handle, via, ending);
    handle.referent = new Referent();
    return moved;
  }

  /** Code that the checker does not follow has the value now, and may keep or close it. */
  void escape(@Nullable Cell cell) {
    if (cell == null) {
      return;
    }
    check.note(cell, Event.EXPOSED);
    check.losses.noteGivenUp(cell);
    cell.referent.pinned |= cell.isHandle();
    if (cell.sort == Cell.Sort.CONTAINER && cell.keeper != Keeper.NOBODY) {
      cell.visited = true;
    } else if (cell.status == Status.OWNED || cell.status == Status.VACANT) {
      cell.status = Status.UNKNOWN;
    }
  }

  /** Puts an owner, or none, into a handle that stays where it is. */
  void refill(Cell handle, Cell content) {
    if (handle.status == Status.BORROWED) {
      content.referent.pinned = true;
      return;
    }
    // Nobody can say who closes an unknown handle, unless it is in a field or was captured.
    boolean unknown = handle.status == Status.UNKNOWN && handle.keeper == Keeper.NOBODY;
    handle.takeContentOf(content);
    if (unknown) {
      handle.keeper = Keeper.OUTER;
    }
    handle.deposited = handle.keeper != Keeper.NOBODY;
  }

  private void empty(Cell handle, @Nullable Var via, Ending ending) {
    checkRight(handle, ending);
    boolean throughField = via != null && via.role == Var.Role.FIELD;
    if (handle.deposited) {
      check.note(handle, Event.EMPTIED);
    }
    if (!handle.deposited || throughField) {
      check.note(handle, Event.CLOSED);
    }
    check.losses.noteGivenUp(handle);
    if (handle.status == Status.BORROWED) {
      handle.status = Status.UNKNOWN;
      handle.referent.pinned = true;
    } else if (handle.mayOwn()) {
      handle.status = Status.EMPTY;
      handle.ending = ending;
      handle.debt = null;
      if (handle.presence == Cell.Presence.PRESENT) {
        handle.presence = Cell.Presence.NOT_NULL;
      }
      check.lifetimes.handleEnded(handle);
      check.stores.endedWhileStored(handle, throughField);
    }
  }

  /** Reports a handle that is not this method's to empty. */
  private void checkRight(Cell handle, Ending ending) {
    VariableElement field = handle.field();
    BooleanSupplier isLent = null;
    if (handle.status == Status.BORROWED) {
      isLent = () -> true;
    } else if (handle.status == Status.OWNED && !handle.deposited && field != null) {
      isLent = isLentBy(field, handle.keeper, ending.verb());
    }
    if (isLent != null) {
      check.reportIf(isLent, check.misuseMessages.borrowedIsEnded(handle, ending));
    }
  }

  private @Nullable BooleanSupplier isLentBy(
      VariableElement field, Keeper keeper, Ending.Verb verb) {
    Ledger ledger = check.ledger;
    if (keeper == Keeper.FIELD && Ledger.isBorrowed(field)) {
      return () ->
          ledger.whereFilled(field) == null
              && check.body.owner().equals(field.getEnclosingElement());
    }
    // A move says that emptying the field is the point.
    if (verb == Ending.Verb.MOVED) {
      return null;
    }
    if (keeper == Keeper.FOREIGN_FIELD && !check.body.owner().equals(field.getEnclosingElement())) {
      return () -> ledger.isClosedByDestruction(field);
    }
    if (keeper == Keeper.LOOKED_UP && !Destructors.isStep(check.source, check.body.method())) {
      return () ->
          ledger.holdsOwners(field)
              && !check.usage.has(field, Event.REMOVED, Event.CHANGED, Event.EMPTIED);
    }
    return null;
  }
}
