package dev.smartref.processor.checker.rules;

import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.smartref.processor.checker.findings.Finding;
import dev.smartref.processor.checker.findings.LossMessages;
import dev.smartref.processor.checker.flow.Invocation;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.state.Debt;
import dev.smartref.processor.checker.state.Form;
import dev.smartref.processor.checker.state.Id;
import dev.smartref.processor.checker.state.OutOfSight;
import dev.smartref.processor.checker.state.Place;
import dev.smartref.processor.checker.state.Status;
import dev.smartref.processor.checker.state.Trail;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.checker.summary.Condition;
import dev.smartref.processor.checker.summary.Effect;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Judges each value when the last variable that leads to it is no longer needed. */
final class Losses extends Rule {
  /**
   * One path on which an owner is left open.
   *
   * @param lastUse the step after which nothing names it
   * @param exit the jump or failure that follows, if one does
   * @param isResult whether the path has already passed a {@code return}
   */
  private record Loss(Value owner, Op lastUse, @Nullable Op exit, boolean isResult) {}

  /** By the origin of the owner, so that one mistake gives one finding. */
  private final Map<Tree, Map<Object, Loss>> losses = new LinkedHashMap<>();

  private final Set<Tree> givenUp = new HashSet<>();
  private @Nullable Id overwritten;

  Losses(Check check) {
    super(check);
  }

  /** On this path the owner has been closed or handed on. */
  void noteGivenUp(Value value) {
    if (value.origin() != null) {
      givenUp.add(value.origin());
    }
    if (value.place().readAt() != null) {
      check.elements.noteReleased(value.place().readAt());
    }
  }

  void noteOverwritten(Id id) {
    overwritten = id;
  }

  void settle() {
    check.parts.foldUnnamed();
    List<Id> lost = state().unreachable();
    if (!lost.isEmpty()) {
      check.budget.spend(4 * state().size());
      // Elements first, because each leaves its owner to its container.
      for (Id id : lost) {
        if (value(id).isResource()) {
          settle(id);
        }
      }
      for (Id id : lost) {
        if (value(id).isContainer()) {
          settle(id);
        }
      }
      state().remove(lost).forEach(check.lifetimes::settle);
    }
    overwritten = null;
  }

  /** Records an owner that the method has put somewhere and leaves there. */
  void noteKept(Value value) {
    Tree at = value.place().storedAt() == null ? value.origin() : value.place().storedAt();
    if (!value.isResource()
        || !value.is(Status.OWNED)
        || !value.place().isDeposited()
        || at == null) {
      return;
    }
    VariableElement field = value.field();
    if (value.container() != null) {
      check.containers.fill(value.container(), at);
    } else {
      note(value, Effect.FILL);
      if (field != null) {
        fields.noteFilled(field, at);
      }
    }
  }

  /** Whether an owner that the method was lent by a field is still that field's to close. */
  BooleanSupplier isStillKept(Value owner) {
    VariableElement field = owner.field();
    if (owner.is(Status.BORROWED) || owner.isIn(Place.Where.COMPONENT)) {
      return () -> true;
    }
    if (field == null) {
      return () -> false;
    }
    if (owner.container() == null && !owner.isContainer()) {
      return () -> fields.holdsOwners(field) || !Signatures.isStatic(field);
    }
    return () -> fields.holdsOwners(field) && !check.seen.has(field, Effect.REMOVE, Effect.CLEAR);
  }

  /** Whether the method must close what it removes from a field's container. */
  boolean owesElementsOf(VariableElement field) {
    return fields.holdsOwners(field) && !check.guesses.closesElementsItself(field);
  }

  void finish() {
    losses.forEach(
        (origin, byVisits) ->
            byVisits.values().stream()
                .filter(loss -> !isDrained(loss))
                .reduce((first, next) -> rank(next) > rank(first) ? next : first)
                .ifPresent(loss -> check.reportIf(isOwed(loss.owner()), findingOf(origin, loss))));
  }

  private void settle(Id id) {
    Value value = value(id);
    if (value.mayOwn()) {
      pin(value);
    }
    Place place = value.place();
    if (value.isResource() && place.storedAt() != null) {
      check.stores.settle(value, place.storedAt());
    }
    if (!value.is(Status.OWNED)) {
      return;
    }
    if (value.isIn(Place.Where.HERE)) {
      if (value.origin() != null && !LookAhead.onlyHalts(check.node, state().facts)) {
        lose(id, value.origin());
      }
      return;
    }
    noteKept(value);
    check.construction.noteKept(value);
    if (place.readAt() instanceof VariableTree && !place.isDeposited()) {
      check.elements.noteSkipped(place.readAt());
    }
    Id container = value.container();
    if (proves && container != null && value.story().outOfSight() != null) {
      tell(container, story -> story.lost(value.story().outOfSight()));
    }
    if (check.inference.tracks(value)) {
      Set<Tree> visits = value.form() instanceof Form.Container form ? form.visits() : Set.of();
      state().trail =
          state().trail.leaving(new Trail.Open(Objects.requireNonNull(value.subject()), visits));
    }
  }

  private void lose(Id id, Tree origin) {
    Value owner = value(id);
    Op op = check.node.op;
    if (id == overwritten
        && op instanceof Op.Bind bind
        && owner.isResource()
        && owner.story().outOfSight() == null) {
      check.reportIf(isOwed(owner), check.lossMessages.overwritten(owner, bind.at()));
      return;
    }
    Op exit = LookAhead.exitAfter(check.node, state().facts);
    if (op instanceof Op.Throw failure
        && failure.call() != null
        && failure.call().is(Invocation.Trait.ENDS_TRY)) {
      // No call stands in the text, so a jump in the handler explains more.
      Op later = LookAhead.exitAfter(check.node.successors.get(0), state().facts);
      exit = later instanceof Op.Leave ? later : exit;
    }
    Op lastUse = op instanceof Op.Throw failure && failure.call() != null ? failure.call() : op;
    Loss loss =
        new Loss(
            owner,
            lastUse,
            exit instanceof Op.Fail ? state().thrown : exit,
            state().trail.returnedAt() != null);
    if (loss.exit() instanceof Op.Throw failure && check.guesses.forgives(failure)) {
      return;
    }
    losses
        .computeIfAbsent(origin, unused -> new LinkedHashMap<>())
        .merge(owner.form(), loss, (first, next) -> rank(next) > rank(first) ? next : first);
  }

  /** A jump that the user wrote explains a leak best, and the end of a block worst. */
  private static int rank(Loss loss) {
    OutOfSight outOfSight = loss.owner().story().outOfSight();
    if (outOfSight != null && !outOfSight.isArrival()) {
      return 3;
    }
    if (loss.exit() instanceof Op.Throw failure) {
      return failure.thrower() == null ? 2 : 1;
    }
    return loss.exit() == null ? 0 : 2;
  }

  private boolean isDrained(Loss loss) {
    Value container = loss.owner();
    if (!(container.form() instanceof Form.Container form)) {
      return false;
    }
    if (!firstEdition) {
      return check.elements.drain(form.visits());
    }
    boolean failsFirst = loss.exit() instanceof Op.Throw && form.visits().isEmpty();
    return container.place().debt() == null
        && check.seen.releases(container.subject())
        && !failsFirst;
  }

  private Finding findingOf(Tree origin, Loss loss) {
    LossMessages say = check.lossMessages;
    Value owner = loss.owner();
    boolean isEverGivenUp =
        givenUp.contains(origin)
            || (owner.isContainer()
                && owner.place().debt() == null
                && check.seen.releases(owner.subject()));
    OutOfSight outOfSight = owner.story().outOfSight();
    if (outOfSight != null && !(outOfSight.isArrival() && isEverGivenUp && !owner.isContainer())) {
      return check.untrackedMessages.of(owner, outOfSight);
    }
    if (proves
        && owner.form() instanceof Form.Container form
        && check.elements.closesAny(form.visits())) {
      return check.untrackedMessages.of(owner, new OutOfSight(OutOfSight.Way.ELEMENT, origin, ""));
    }
    if (owner.story().isInFuture()) {
      return say.lostInFuture(owner, origin);
    }
    if (owner.story().name() == null
        && loss.lastUse() instanceof Invocation call
        && call.summary().condition == Condition.IF_ROOM) {
      return say.declined(owner, origin, call);
    }
    if (!isEverGivenUp || (owner.isContainer() && owner.place().debt() != null)) {
      return say.neverClosed(owner, origin, loss.lastUse());
    }
    if (loss.exit() instanceof Op.Throw failure) {
      if (loss.isResult() && failure.thrower() != null && proves) {
        return say.resultIsLost(owner, origin, failure.at(), failure.thrower());
      }
      return failure.thrower() == null
          ? say.openAt(owner, origin, failure.at())
          : say.openIfThrows(owner, origin, failure.at(), failure.thrower());
    }
    boolean isTemporary = owner.story().name() == null && owner.isResource() && !firstEdition;
    return loss.exit() instanceof Op.Leave leave && !isTemporary
        ? say.openAt(owner, origin, leave.at())
        : say.openOnSomePath(owner, origin);
  }

  private BooleanSupplier isOwed(Value owner) {
    Debt debt = owner.place().debt();
    if (debt == null) {
      return () -> true;
    }
    VariableElement field = debt.field();
    if (field == null) {
      return () -> proves || !debt.mayBeClosed() || !check.seen.releases(debt.subject());
    }
    Debt.Cause cause = debt.cause();
    boolean ofElements =
        owner.isContainer() || cause == Debt.Cause.REPLACED || cause == Debt.Cause.REMOVED;
    return () ->
        (ofElements
                ? owesElementsOf(field)
                : fields.holdsOwners(field)
                    || (cause == Debt.Cause.OVERWRITTEN_AGAIN && !Signatures.isBorrowed(field)))
            && (cause != Debt.Cause.OVERWRITTEN
                || fields.mayBeHolding(check.body.method(), field, check.guesses::runsFirst));
  }
}
