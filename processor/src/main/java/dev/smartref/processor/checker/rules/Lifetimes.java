package dev.smartref.processor.checker.rules;

import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.flow.Usage;
import dev.smartref.processor.checker.flow.Usage.Event;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.state.Cell;
import dev.smartref.processor.checker.state.Ending;
import dev.smartref.processor.checker.state.Outliving;
import dev.smartref.processor.checker.state.Referent;
import dev.smartref.processor.checker.state.State;
import dev.smartref.processor.checker.state.Status;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What depends on a handle's staying open: the object that it lent, and functions that use it. */
final class Lifetimes {
  private final Check check;

  Lifetimes(Check check) {
    this.check = check;
  }

  /** A lent object or a function is used now. */
  void use(@Nullable Cell cell, Tree at) {
    if (cell == null || cell.sort == Cell.Sort.CARRIER) {
      return;
    }
    if (cell.sort == Cell.Sort.TARGET && cell.referent.ending != null) {
      check.report(check.misuseMessages.dangling(cell, at, cell.referent.ending));
      cell.referent.ending = null;
    }
    for (Cell captured : cell.captures) {
      if (captured.isHandle()) {
        check.owners.read(captured, at);
      } else {
        use(captured, at);
      }
    }
  }

  /** A lent object or a function may be used after the current step. */
  void outlive(@Nullable Cell cell, Outliving outliving) {
    if (cell == null || cell.sort == Cell.Sort.CARRIER) {
      return;
    }
    use(cell, outliving.at());
    if (cell.sort == Cell.Sort.TARGET) {
      cell.referent.outliving = outliving;
    }
    for (Cell captured : cell.captures) {
      if (!captured.isHandle()) {
        outlive(captured, outliving);
      } else if (captured.status != Status.BORROWED) {
        captured.outliving = outliving;
      } else if (outliving.isForGood() && !isSharedByDesign(captured)) {
        check.report(check.misuseMessages.borrowedIsCaptured(captured, outliving.at()));
      }
    }
  }

  /**
   * Any later wait counts, also on a path that skips it: a loop over the futures cannot be told
   * from one that runs no round.
   */
  void launch(@Nullable Cell function, Tree at) {
    Integer awaited = check.graph.awaits().higher(check.node.index());
    if (function != null && function.sort == Cell.Sort.FUNCTION) {
      outlive(function, awaited == null ? Outliving.forGood(at) : new Outliving(at, awaited));
    }
  }

  void await(State state) {
    for (Cell cell : state.all()) {
      if (cell.outliving != null && !cell.outliving.isForGood()) {
        cell.outliving = null;
      }
      if (cell.referent.outliving != null && !cell.referent.outliving.isForGood()) {
        cell.referent.outliving = null;
      }
    }
  }

  void handleEnded(Cell handle) {
    Outliving outliving = handle.outliving;
    if (outliving != null && check.node.index() < outliving.until()) {
      check.report(check.misuseMessages.emptiedWhileCaptured(handle, outliving.at()));
    }
    handle.outliving = null;
  }

  /** If that was the last owner in sight, what it lent is dangling from here on. */
  void ownerEnded(State state, Cell handle, Ending ending) {
    Referent referent = handle.referent;
    handle.referent = new Referent();
    if (referent.pinned
        || state.all().stream().anyMatch(each -> each.referent == referent && each.mayOwn())) {
      return;
    }
    referent.ending = ending;
    if (referent.outliving != null && check.node.index() < referent.outliving.until()) {
      check.report(check.misuseMessages.outlivesOwner(referent.outliving.at(), ending));
    }
    referent.outliving = null;
  }

  void capture(State state, Op.Capture capture) {
    Usage usage = capture.usage();
    Cell function = new Cell(Cell.Sort.FUNCTION, Status.UNKNOWN);
    function.function = usage;
    List<Cell> captures = new ArrayList<>();
    for (Var var : capture.captured()) {
      Cell cell = Check.cellOf(state, var);
      // A method reference has no variable for its receiver.
      Object subject = capture.at() instanceof MemberReferenceTree ? var : var.element;
      if (cell != null) {
        apply(usage, subject, cell, var, capture.at());
        if (usage.has(subject, Event.READ) && cell.sort != Cell.Sort.CONTAINER) {
          captures.add(cell);
        }
      }
    }
    function.captures = captures;
    state.bind(capture.target(), function);
  }

  /** A slot, group or map cannot be copied, so code that outlives a call can only borrow it. */
  private boolean isSharedByDesign(Cell lent) {
    return lent.origin != null && !check.source.isMovable(lent.origin);
  }

  private void apply(Usage usage, @Nullable Object subject, Cell cell, Var var, Tree at) {
    if (cell.sort == Cell.Sort.CONTAINER) {
      if (usage.has(subject, Event.FILLED)) {
        check.stores.fill(cell, at);
      }
      if (usage.releases(subject) || usage.has(subject, Event.REMOVED)) {
        check.owners.escape(cell);
      }
    } else if (cell.isHandle()) {
      if (usage.has(subject, Event.READ)) {
        check.owners.read(cell, at);
      }
      if (usage.has(subject, Event.CLOSED)) {
        check.note(cell, Event.CLOSED);
        if (cell.status == Status.BORROWED && !usage.has(subject, Event.FILLED)) {
          check.report(
              check.misuseMessages.borrowedIsEnded(
                  cell, new Ending(Ending.Verb.CLOSED, at, "close")));
        }
      }
      if (usage.changes(subject) || var.kind == Kind.OTHER) {
        check.owners.escape(cell);
        cell.status = cell.status == Status.EMPTY ? Status.UNKNOWN : cell.status;
      }
    }
  }
}
