package dev.smartref.processor.checker.rules;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.state.Form;
import dev.smartref.processor.checker.state.Id;
import dev.smartref.processor.checker.state.Knowledge;
import dev.smartref.processor.checker.state.LaterUse;
import dev.smartref.processor.checker.state.OutOfSight;
import dev.smartref.processor.checker.state.Place;
import dev.smartref.processor.checker.state.Status;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Result;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Checks what a body returns, after every {@code finally} has run. */
final class Returns extends Rule {
  Returns(Check check) {
    super(check);
  }

  void check(Op.Return done) {
    Id id = state().idOf(done.value());
    Tree at = state().trail.returnedAt();
    if (id != null && at != null && !value(id).is(Status.NULL)) {
      check(id, at);
    }
    Knowledge answer = state().facts.get(done.answer());
    // What the last variables leave open belongs to this exit.
    state().keepOnly(var -> false);
    check.losses.settle();
    check.inference.noteReturn(
        (answer != null && answer.value() instanceof Boolean known) ? known : null);
  }

  private void check(Id id, Tree at) {
    Result declared = check.inference.declaredResult();
    if (firstEdition && value(id).isContainer() && value(id).field() != null) {
      check.owners.handOn(id, Effect.EXPOSE);
      return;
    }
    check.owners.requireWhole(id, at);
    if (check.lifetimes.noteLenders(id) && check.inference.isResultIndependent()) {
      check.report(check.misuseMessages.ownedResultIsAView(at));
    }
    Value value = value(id);
    if (declared == Result.LENT || declared == Result.COMPONENT) {
      if (!value.isResource() && !proves) {
        check.owners.escape(id, outOfSight(at));
      }
    } else if (value.isResource() || value.isContainer()) {
      giveOwner(id, at, declared);
    } else {
      check.inference.noteResult(Result.UNKNOWN, null);
      if (value.form() instanceof Form.Function) {
        value.parts().stream()
            .filter(part -> part.isNeeded() && value(part.id()).isHandle())
            .forEach(part -> check.lifetimes.outlive(part.id(), LaterUse.forGood(at, null)));
        check.closures.release(id, outOfSight(at), declared == Result.OWNER && isClosedByCaller());
      } else if (declared == Result.OWNER && isClosedByCaller()) {
        check.owners.handOn(id, Effect.HAND_ON);
      } else {
        check.owners.escape(id, outOfSight(at));
      }
    }
  }

  private void giveOwner(Id id, Tree at, @Nullable Result declared) {
    Value value = value(id);
    Value root = value(check.elements.rootOf(id));
    boolean isLent = check.owners.isLent(root);
    boolean isShared =
        root.is(Status.OWNED) && !root.isIn(Place.Where.HERE) && root.field() != null;
    Optional<Value> lentInside = check.parts.borrowedIn(value);
    boolean isTheCallers = root.isIn(Place.Where.CALLER) && !root.is(Status.BORROWED);
    if (isTheCallers && value.equals(root)) {
      note(value, Effect.SAME);
      check.inference.noteResult(Result.WRAPPER, null);
      set(id, Status.UNKNOWN);
      return;
    }
    boolean isMine = root.isOwnedHere() || (root.isIn(Place.Where.HERE) && owesThroughParts(id));
    if (isShared && root.field() != null && value.equals(root)) {
      check.inference.noteResult(Result.FIELD, root.field());
    } else if (isLent || (lentInside.isPresent() && !isMine)) {
      check.inference.noteResult(Result.LENT, null);
    } else if (!root.is(Status.VACANT) || isMine) {
      check.inference.noteResult(
          isMine && isClosedByCaller() ? Result.OWNER : Result.UNKNOWN, null);
    }
    if (declared == Result.OWNER && (isLent || isShared)) {
      check.reportIf(isStillKept(root), check.misuseMessages.borrowedIsReturned(root, at));
    } else if (declared == Result.OWNER && lentInside.isPresent()) {
      check.reportIf(
          isStillKept(lentInside.get()),
          check.misuseMessages.borrowedIsReturned(lentInside.get(), at));
    }
    if ((declared == null || declared == Result.OWNER) && isClosedByCaller()) {
      if (declared != null || !isShared) {
        check.owners.handOn(id, Effect.HAND_ON);
      } else {
        note(value, Effect.EXPOSE);
      }
    } else {
      check.owners.escape(id, outOfSight(at));
    }
  }

  /** A record or a collection whose owners still have names. */
  private boolean owesThroughParts(Id id) {
    return value(id).is(Status.VACANT)
        && (check.parts.held(id).stream().anyMatch(part -> value(part).isOwnedHere())
            || state().ids().stream()
                .map(this::value)
                .anyMatch(each -> each.container() == id && each.is(Status.OWNED)));
  }

  /** Whether the result's type is one that a caller can be made to close. */
  private boolean isClosedByCaller() {
    ExecutableElement method = check.body.method();
    return method == null || source.kinds.ofDuty(method.getReturnType()) != Kind.OTHER;
  }

  /** An owner that the method has also stored is the caller's, unless the field closes it. */
  private BooleanSupplier isStillKept(Value owner) {
    VariableElement field = owner.field();
    return owner.place().isDeposited()
        ? () -> field != null && fields.closesWhatItHolds(field)
        : check.losses.isStillKept(owner);
  }

  private OutOfSight outOfSight(Tree at) {
    ExecutableElement signature = check.body.signature();
    return new OutOfSight(
        OutOfSight.Way.RETURNED,
        at,
        signature == null ? "the function" : signature.getSimpleName().toString());
  }
}
