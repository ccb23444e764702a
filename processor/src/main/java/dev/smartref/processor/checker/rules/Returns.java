package dev.smartref.processor.checker.rules;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Usage;
import dev.smartref.processor.checker.flow.Usage.Event;
import dev.smartref.processor.checker.source.Signatures.Passing;
import dev.smartref.processor.checker.state.Cell;
import dev.smartref.processor.checker.state.Keeper;
import dev.smartref.processor.checker.state.Outliving;
import dev.smartref.processor.checker.state.Status;
import java.util.function.BooleanSupplier;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Checks what a body returns, after every {@code finally} has run. */
final class Returns {
  private final Check check;

  Returns(Check check) {
    this.check = check;
  }

  void check(@Nullable Cell value) {
    Tree at = value == null ? null : value.returnedAt;
    if (value == null || at == null) {
      return;
    }
    ExecutableElement method = check.body.method();
    Passing passing = method == null ? Passing.UNKNOWN : check.source.signatures.ofResult(method);
    switch (value.sort) {
      case HANDLE -> checkHandle(value, at, passing);
      case CONTAINER -> {
        if (value.spoiled) {
          check.report(check.misuseMessages.holdsEmptied(value, at));
        }
        check.owners.escape(value);
      }
      case CARRIER -> check.carriers.checkReturned(value, at);
      case TARGET, FUNCTION -> {
        if (passing == Passing.BORROWED) {
          check.lifetimes.use(value, at);
        } else {
          check.lifetimes.outlive(value, Outliving.forGood(at));
        }
      }
    }
  }

  private void checkHandle(Cell handle, Tree at, Passing passing) {
    check.owners.read(handle, at);
    if (passing == Passing.BORROWED) {
      return;
    }
    boolean kept = handle.status == Status.OWNED && handle.keeper != Keeper.NOBODY;
    if (passing == Passing.OWNED && (kept || handle.status == Status.BORROWED)) {
      check.reportIf(isLent(handle), check.misuseMessages.borrowedIsReturned(handle, at));
    } else if (handle.status == Status.OWNED && !kept) {
      check.usage.add(Usage.RESULT, Event.FILLED);
    }
    check.owners.escape(handle);
  }

  /** An owner that the method has also stored is the caller's, unless the field closes it. */
  private BooleanSupplier isLent(Cell handle) {
    VariableElement field = handle.field();
    return handle.deposited
        ? () -> field != null && check.ledger.closesWhatItHolds(field)
        : check.losses.isStillKept(handle);
  }
}
