package dev.smartref.processor.checker.rules;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.findings.Finding;
import dev.smartref.processor.checker.findings.LossMessages;
import dev.smartref.processor.checker.flow.Node;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.flow.Usage.Event;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.state.Cell;
import dev.smartref.processor.checker.state.Debt;
import dev.smartref.processor.checker.state.Keeper;
import dev.smartref.processor.checker.state.State;
import dev.smartref.processor.checker.state.Status;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Judges each value when the last variable that leads to it is no longer needed. */
final class Losses {
  /** How far to look for the statement that a leaking path leaves by. */
  private static final int LOOK_AHEAD = 100;

  /**
   * One path on which an owner is left open.
   *
   * @param lastUse the step after which nothing names it
   * @param exit the jump or failure that follows, if one does
   */
  private record Loss(Cell owner, Op lastUse, @Nullable Op exit) {}

  private final Check check;

  /** By the origin of the owner, so that one mistake gives one finding. */
  private final Map<Tree, Loss> losses = new LinkedHashMap<>();

  private final Set<Tree> givenUp = new HashSet<>();
  private @Nullable Cell overwritten;

  Losses(Check check) {
    this.check = check;
  }

  /** On this path the owner has been closed or handed on. */
  void noteGivenUp(Cell cell) {
    if (cell.origin != null) {
      givenUp.add(cell.origin);
    }
  }

  void noteOverwritten(Cell cell) {
    overwritten = cell;
  }

  void settle(State state, Set<Cell> lost) {
    // Elements first, because each leaves its owner to its container.
    if (!lost.isEmpty()) {
      settleAll(state, lost, Cell.Sort.HANDLE);
      settleAll(state, lost, Cell.Sort.CONTAINER);
    }
    overwritten = null;
  }

  /** Records an owner that the method has put somewhere and leaves there. */
  void noteKept(Cell cell) {
    Tree at = cell.storedAt == null ? cell.origin : cell.storedAt;
    if (!cell.isHandle() || cell.status != Status.OWNED || !cell.deposited || at == null) {
      return;
    }
    VariableElement field = cell.field();
    if (cell.container != null) {
      check.stores.fill(cell.container, at);
    } else {
      check.note(cell, Event.FILLED);
      if (field != null) {
        check.ledger.noteFilled(field, at);
      }
    }
  }

  /** Whether a handle that the method was lent by a field is still that field's to close. */
  BooleanSupplier isStillKept(Cell handle) {
    VariableElement field = handle.field();
    if (handle.status == Status.BORROWED || handle.keeper == Keeper.COMPONENT) {
      return () -> true;
    }
    if (field == null) {
      return () -> false;
    }
    return handle.container == null
        ? () -> check.ledger.holdsOwners(field) || !Signatures.isStatic(field)
        : () ->
            check.ledger.holdsOwners(field)
                && !check.usage.has(field, Event.REMOVED, Event.EMPTIED);
  }

  /** Whether the method must close what it removes from a field's container. */
  boolean owesElementsOf(VariableElement field) {
    return check.ledger.holdsOwners(field)
        && !check.usage.releases(field)
        && !check.ledger.anyCallerReleases(check.body.method(), field);
  }

  void finish() {
    losses.forEach(
        (origin, loss) -> {
          Finding finding =
              loss.owner().isHandle() ? ofHandle(origin, loss) : ofContainer(origin, loss);
          if (finding != null) {
            check.reportIf(isOwed(loss.owner()), finding);
          }
        });
  }

  private void settleAll(State state, Set<Cell> lost, Cell.Sort sort) {
    for (Cell cell : lost) {
      if (cell.sort == sort) {
        settle(state, cell);
      }
    }
  }

  private void settle(State state, Cell cell) {
    cell.referent.pinned |= cell.mayOwn();
    if (cell.isHandle() && cell.storedAt != null) {
      check.stores.settle(cell, cell.storedAt);
    }
    if (cell.status != Status.OWNED) {
      return;
    }
    if (cell.keeper != Keeper.NOBODY) {
      noteKept(cell);
      check.construction.noteKept(state, cell);
    } else if (cell.origin != null && !check.node.halts()) {
      lose(state, cell, cell.origin);
    }
  }

  private void lose(State state, Cell owner, Tree origin) {
    Op op = check.node.op;
    if (owner == overwritten && op instanceof Op.Bind bind && owner.isHandle()) {
      check.reportIf(isOwed(owner), check.lossMessages.overwritten(owner, bind.at()));
      return;
    }
    Op exit = exitAfter(check.node);
    Loss loss = new Loss(owner, op, exit instanceof Op.Fail ? state.thrown : exit);
    boolean cleanupFailed = owner.returnedAt != null && loss.exit() instanceof Op.Throw;
    if (check.strict || !cleanupFailed) {
      losses.merge(origin, loss, (first, next) -> rank(next) > rank(first) ? next : first);
    }
  }

  /** A jump that the user wrote explains a leak best, and the end of a block worst. */
  private static int rank(Loss loss) {
    if (loss.owner().sort == Cell.Sort.CONTAINER) {
      return loss.exit() instanceof Op.Throw && !loss.owner().visited ? 1 : 0;
    }
    if (loss.exit() instanceof Op.Throw failure) {
      return failure.thrower() == null ? 2 : 1;
    }
    return loss.exit() == null ? 0 : 2;
  }

  private static @Nullable Op exitAfter(Node start) {
    Node node = start;
    for (int step = 0; node != null && step < LOOK_AHEAD; step++) {
      if (node.op instanceof Op.Leave
          || node.op instanceof Op.Throw
          || node.op instanceof Op.Fail) {
        return node.op;
      }
      if (node.op instanceof Op.Repeat) {
        return null;
      }
      node = node.successors.stream().filter(Losses::isUsual).findFirst().orElse(null);
    }
    return null;
  }

  private static boolean isUsual(Node node) {
    return !(node.halts()
        || node.op instanceof Op.Forget
        || (node.op instanceof Op.Throw failure && failure.thrower() != null));
  }

  private Finding ofHandle(Tree origin, Loss loss) {
    LossMessages say = check.lossMessages;
    Cell owner = loss.owner();
    if (!givenUp.contains(origin)) {
      return say.neverClosed(owner, origin, loss.lastUse());
    }
    if (loss.exit() instanceof Op.Throw failure) {
      return atFailure(owner, origin, failure);
    }
    return loss.exit() instanceof Op.Leave leave
        ? say.openAt(owner, origin, leave.at())
        : say.openOnSomePath(owner, origin);
  }

  /** Which elements a loop closes is unknown, so a container that is ever drained is trusted. */
  private @Nullable Finding ofContainer(Tree origin, Loss loss) {
    Cell container = loss.owner();
    if (container.debt != null) {
      return check.lossMessages.neverClosed(container, origin, loss.lastUse());
    }
    if (!check.usage.releases(container.subject)) {
      return check.lossMessages.neverDrained(container, origin);
    }
    return loss.exit() instanceof Op.Throw failure && !container.visited
        ? atFailure(container, origin, failure)
        : null;
  }

  private Finding atFailure(Cell owner, Tree origin, Op.Throw failure) {
    return failure.thrower() == null
        ? check.lossMessages.openAt(owner, origin, failure.at())
        : check.lossMessages.openIfThrows(owner, origin, failure.at(), failure.thrower());
  }

  private BooleanSupplier isOwed(Cell owner) {
    Debt debt = owner.debt;
    if (debt == null) {
      return () -> true;
    }
    VariableElement field = debt.field();
    boolean ofElements =
        !owner.isHandle()
            || debt.cause() == Debt.Cause.REPLACED
            || debt.cause() == Debt.Cause.REMOVED;
    return () ->
        (ofElements
                ? owesElementsOf(field)
                : check.ledger.holdsOwners(field)
                    || (debt.cause() == Debt.Cause.OVERWRITTEN_AGAIN && !Ledger.isBorrowed(field)))
            && (debt.cause() != Debt.Cause.OVERWRITTEN
                || check.ledger.mayBeHolding(check.body.method(), field));
  }
}
