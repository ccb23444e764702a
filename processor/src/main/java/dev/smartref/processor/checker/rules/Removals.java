package dev.smartref.processor.checker.rules;

import dev.smartref.processor.checker.findings.Finding;
import dev.smartref.processor.checker.flow.Invocation;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.state.Debt;
import dev.smartref.processor.checker.state.Form;
import dev.smartref.processor.checker.state.Id;
import dev.smartref.processor.checker.state.OutOfSight;
import dev.smartref.processor.checker.state.Place;
import dev.smartref.processor.checker.state.Presence;
import dev.smartref.processor.checker.state.Status;
import dev.smartref.processor.checker.state.Story;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.checker.summary.Condition;
import dev.smartref.processor.checker.summary.Effect;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** What is taken out of a collection, map, array or stream, or dropped from it. */
final class Removals extends Rule {
  Removals(Check check) {
    super(check);
  }

  void replace(Invocation call, Id id) {
    Value container = value(id);
    List<Invocation.Argument> kept = call.argumentsWith(Effect.KEEP);
    Id given = kept.isEmpty() ? null : idOf(kept.get(kept.size() - 1).value());
    boolean clears = given == null || value(given).is(Status.NULL);
    note(container, clears ? Effect.REMOVE : Effect.CHANGE);
    boolean isKnownToBeThere = call.summary().condition == Condition.IF_PRESENT && !firstEdition;
    if (isKnownToBeThere || !check.guesses.isVacant(container, call, clears)) {
      Id old = giveBack(call, id, Debt.Cause.REPLACED);
      if (isKnownToBeThere && call.result() != null) {
        Id result = old == null ? idOf(call.result()) : old;
        if (result != null) {
          update(result, value -> value.with(Presence.NOT_NULL));
        }
      }
    }
  }

  /** A function replaces elements, or another container's take their places. */
  void recompute(Invocation call, Id id) {
    Value container = value(id);
    note(container, Effect.CHANGE);
    VariableElement field = container.field();
    boolean ignoresTheOldOne =
        call.argumentsWith(Effect.RUN).stream()
            .map(check.closures::summaryOf)
            .anyMatch(
                function ->
                    function != null
                        && IntStream.of(0, 1)
                            .noneMatch(
                                index ->
                                    function.releases(index) || function.has(index, Effect.SAME)));
    if (firstEdition
        || !container.is(Status.OWNED)
        || Objects.requireNonNull(call.receiver()).kind != Kind.CONTAINER) {
      return;
    }
    if (ignoresTheOldOne) {
      check.reportIf(
          () -> field == null || check.losses.owesElementsOf(field),
          check.lossMessages.dropped(call, container));
    } else if (proves) {
      check.report(
          check.untrackedMessages.of(
              container, new OutOfSight(OutOfSight.Way.ELEMENT, call.at(), "")));
    }
  }

  void remove(Invocation call, Id id) {
    note(value(id), Effect.REMOVE);
    if (value(id).field() == null && !value(id).is(Status.OWNED)) {
      update(id, each -> each.withParts(List.of()));
    }
    giveBack(call, id, Debt.Cause.REMOVED);
    check.containers.lack(id, check.guesses.keyOf(call.at()));
  }

  void drop(Invocation call, Id id) {
    Value container = value(id);
    Form.Container form = (Form.Container) container.form();
    boolean isStream = source.kinds.isStream(Objects.requireNonNull(call.receiver()).type);
    if ((isStream && firstEdition) || (call.onReceiver(Effect.CUT_SHORT) && form.isLazy())) {
      return;
    }
    boolean clears = call.onReceiver(Effect.CLEAR);
    boolean byOwner =
        call.argumentsWith(Effect.EXPOSE).stream()
            .anyMatch(each -> each.value() != null && each.value().kind != Kind.OTHER);
    boolean isExcused =
        releaseNamedElements(id) || (byOwner && !proves) || dropsOnlyEmptyOnes(call);
    note(container, clears ? Effect.CLEAR : Effect.REMOVE);
    VariableElement field = container.field();
    Finding finding = check.lossMessages.dropped(call, container);
    if (isExcused || (!firstEdition && container.is(Status.VACANT))) {
      check.losses.noteGivenUp(container);
    } else if (container.isIn(Place.Where.FIELD) && field != null) {
      check.reportIf(
          () ->
              check.losses.owesElementsOf(field)
                  && !check.guesses.dropsOnlyWhatIsDone(field, clears),
          finding);
    } else if (container.isOwnedHere() && !firstEdition) {
      check.reportIf(
          () ->
              proves
                  || !(check.elements.closesAny(form.visits())
                      || check.guesses.closesInTheSameLoop(call, container)),
          finding);
    } else if (proves && !isStream && call.receiver().kind == Kind.CONTAINER) {
      check.report(
          check.untrackedMessages.of(
              container, new OutOfSight(OutOfSight.Way.ELEMENT, call.at(), "")));
    }
    if (!isStream) {
      update(id, each -> each.withParts(List.of()));
    }
    if (clears) {
      check.containers.emptied(id);
    }
  }

  /** The filter of an optional loses the owner, unless a variable still has it. */
  void dropFromOther(Invocation call, Id id) {
    Value value = value(id);
    if (value.isContainer()) {
      update(id, each -> each.withParts(List.of()));
    } else if (value.isHandle() || value.isHolder()) {
      boolean isOptional = value.story().wrapping() == Story.Wrapping.OPTIONAL;
      if (isOptional
          && value.isOwnedHere()
          && !state().isNamed(id, check.node::needs)
          && !dropsOnlyEmptyOnes(call)) {
        check.report(check.lossMessages.dropped(call, value));
      }
    }
  }

  private @Nullable Id giveBack(Invocation call, Id id, Debt.Cause cause) {
    Value container = value(id);
    Var result = call.result();
    boolean isRemoved = cause == Debt.Cause.REMOVED;
    boolean hadNamed = releaseNamedElements(id);
    boolean isLocal = !firstEdition && container.isOwnedHere() && (isRemoved || proves);
    Object subject = container.subject();
    boolean wasRead =
        call.is(Invocation.Trait.IN_LOOP)
            || !((Form.Container) container.form()).visits().isEmpty();
    if (isRemoved && (firstEdition || !call.is(Invocation.Trait.REPEATED))) {
      check.elements.visit(id, Set.of(call.at()));
    }
    if (isRemoved) {
      check.elements.noteReleased(call.at());
      if (!call.is(Invocation.Trait.IN_LOOP)) {
        check.elements.noteChosen(call.at(), id);
      }
    }
    if (!hadNamed
        && (container.isIn(Place.Where.FIELD) || isLocal)
        && subject != null
        && result != null
        && (result.kind.isOwner() || (proves && result.kind == Kind.CONTAINER))) {
      Place place = Place.HERE.owing(new Debt(cause, subject, call.name(), wasRead));
      Id owner =
          state().add(Value.of(Form.of(result.kind), Status.OWNED).with(place).from(call.at()));
      state().bind(result, owner);
      return owner;
    }
    if (isRemoved && !hadNamed) {
      note(container, Effect.EXPOSE);
    }
    if (proves
        && result != null
        && result.kind != Kind.OTHER
        && (isRemoved || !container.is(Status.VACANT))) {
      Value owner = Value.of(Form.of(result.kind), Status.OWNED).from(call.at());
      state().bind(result, state().add(check.results.unaccounted(owner, call.at(), call.name())));
    }
    return null;
  }

  /** Whether the call's function closes what it drops, or only asks whether there is anything. */
  private boolean dropsOnlyEmptyOnes(Invocation call) {
    return !firstEdition
        && call.argumentsWith(Effect.RUN).stream()
            .map(check.closures::summaryOf)
            .anyMatch(test -> test != null && check.guesses.spares(test));
  }

  /**
   * An element that still has a name may be the one that is removed, and is closed by that name.
   */
  private boolean releaseNamedElements(Id container) {
    boolean any = false;
    for (Id id : state().ids()) {
      Value element = value(id);
      if (element.container() == container
          && element.mayOwn()
          && check.guesses.mayBeTheRemovedOne(id)) {
        check.losses.noteKept(element);
        check.losses.noteGivenUp(element);
        state().set(id, element.with(Status.UNKNOWN).with(element.place().storedAt(null)));
        any = true;
      }
    }
    return any;
  }
}
