package dev.smartref.processor.checker.rules;

import dev.smartref.processor.checker.flow.Invocation;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.state.Form;
import dev.smartref.processor.checker.state.Id;
import dev.smartref.processor.checker.state.Lifetime;
import dev.smartref.processor.checker.state.OwnerEnd;
import dev.smartref.processor.checker.state.Place;
import dev.smartref.processor.checker.state.Presence;
import dev.smartref.processor.checker.state.Status;
import dev.smartref.processor.checker.state.Story;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Result;
import dev.smartref.processor.checker.summary.Summary;
import java.util.List;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** What only smartref's own owners do. */
final class HandleRules extends Rule {
  HandleRules(Check check) {
    super(check);
  }

  /** Returns false if no path gets here. */
  boolean assumeNull(@Nullable Id id, boolean isNull) {
    if (id == null) {
      return true;
    }
    Value value = value(id);
    if (value.is(Status.NULL)) {
      return isNull;
    }
    // One value stands for a container, its views and the containers in it.
    boolean isAnyObject = value.isHolder() && value.is(Status.UNKNOWN) && value.container() == null;
    if (value.isContainer() && value.story().wrapping() == Story.Wrapping.NONE) {
      if (isNull && !firstEdition && !value.is(Status.BORROWED) && !holdsContainers(value)) {
        set(id, Status.VACANT);
      }
      return true;
    }
    if (value.presence() != Presence.MAYBE_NULL) {
      return !isNull;
    }
    if (!isAnyObject) {
      state().set(id, isNull ? value.with(Status.NULL) : value.with(Presence.NOT_NULL));
      if (isNull) {
        check.containers.noteAbsent(value);
      }
    }
    return true;
  }

  /** The effects of a call on the slot, group, map or queue that is its receiver. */
  void change(Invocation call, Id id) {
    Value self = value(id);
    if (call.onReceiver(Effect.FILL)) {
      fill(id, call);
    } else if (call.onReceiver(Effect.REMOVE, Effect.CLEAR)) {
      note(self, Effect.REMOVE);
      if (call.onReceiver(Effect.CLEAR) && self.is(Status.OWNED)) {
        check.losses.noteGivenUp(self);
        set(id, Status.VACANT);
      }
    }
  }

  void adopt(Invocation call, Invocation.Argument argument, Id id) {
    Value resource = value(id);
    List<Invocation.Argument> deleters = call.argumentsWith(Effect.DELETE);
    Summary deleter = deleters.isEmpty() ? null : check.closures.summaryOf(deleters.get(0));
    boolean frees =
        deleters.isEmpty()
            || (deleter != null
                && deleter.closes(0)
                && !(proves && deleter.has(0, Effect.LEAVE_OPEN, Effect.LEAVE_OPEN_ON_FAILURE)));
    if (resource.form().equals(Form.OBJECT)) {
      boolean isReported =
          firstEdition
              ? deleters.isEmpty() && source.supertypes.isCloseable(source.typeOf(argument.at()))
              : frees || (deleter != null && check.guesses.frees(deleters.get(0).at(), deleter));
      if (isReported) {
        check.report(check.misuseMessages.targetIsAdopted(resource, call.at()));
      }
    } else if (frees && resource.isHolder()) {
      check.owners.take(id, argument.value(), ending(OwnerEnd.Verb.TAKEN, argument.at(), call));
    } else if (frees
        && !resource.isContainer()
        && source.supertypes.isCloseable(source.typeOf(argument.at()))) {
      check.owners.handOn(id, Effect.HAND_ON);
    } else {
      check.owners.escape(id, passedTo(call, argument.at()));
    }
  }

  /** The receiver, or else the result, takes the argument. Returns what that held. */
  Value store(
      Invocation call, @Nullable Id receiver, Invocation.Argument argument, @Nullable Id id) {
    Value content = Value.of(Form.HANDLE, Status.OWNED);
    if (id != null) {
      Value given = value(id);
      if (given.form().equals(Form.OBJECT)) {
        check.report(check.misuseMessages.targetIsClosed(given, call.at()));
      } else {
        content =
            check.owners.moveOut(
                id, argument.value(), ending(OwnerEnd.Verb.TAKEN, argument.at(), call));
      }
      // A slot, group or map cannot be moved, so its taker keeps that very one.
      if (given.isHandle()
          && value(id).is(Status.EMPTY)
          && source.kinds.isHandle(source.typeOf(argument.at()))
          && !source.isMovable(argument.at())) {
        set(id, Status.BORROWED);
      }
    }
    pin(content);
    if (receiver != null && (content.is(Status.OWNED) || call.summary().result == Result.LENT)) {
      fill(receiver, call);
    } else if (receiver != null && !proves) {
      note(value(receiver), Effect.CLOSE);
      if (value(receiver).isIn(Place.Where.HERE)) {
        check.owners.handOn(receiver, Effect.EXPOSE);
      }
    }
    return content;
  }

  void assign(Invocation call, Id receiver, Invocation.Argument argument, @Nullable Id id) {
    if (receiver == id) {
      return;
    }
    Value content =
        id == null
            ? Value.of(Form.HANDLE, Status.UNKNOWN)
            : check
                .owners
                .moveOut(id, argument.value(), ending(OwnerEnd.Verb.TAKEN, argument.at(), call))
                .from(call.at());
    Value old = value(receiver);
    if (!old.is(Status.BORROWED)) {
      note(old, old.isIn(Place.Where.CALLER) ? Effect.CHANGE : Effect.CLOSE);
      check.losses.noteGivenUp(old);
    }
    refill(receiver, content);
    if (old.is(Status.OWNED)) {
      check.lifetimes.ended(old.lifetime(), ending(OwnerEnd.Verb.CLOSED, call.at(), call));
    }
  }

  void swap(Invocation call, Id receiver, Id other) {
    if (receiver != other) {
      Value mine = contentForSwap(value(receiver), call);
      Value theirs = contentForSwap(value(other), call);
      refill(receiver, theirs);
      refill(other, mine);
    }
  }

  /** Another owner of the object of a handle, or of an object in hand. */
  Value share(Invocation call, @Nullable Id from) {
    Value source = from == null ? null : value(from);
    Result result = call.summary().result;
    boolean isVacant = source != null && source.isHandle() && source.is(Status.VACANT);
    Presence presence = Presence.NOT_NULL;
    if (result == Result.CAST_OWNER) {
      presence = Presence.CAST;
    } else if (!isVacant
        && (result == Result.PRESENT_OWNER
            || (source != null && source.presence() == Presence.PRESENT))) {
      presence = Presence.PRESENT;
    }
    Value copy = Value.of(Form.HANDLE, isVacant ? Status.VACANT : Status.OWNED).with(presence);
    if (source == null || source.lifetime() == null) {
      // An object in hand, such as this, has an owner somewhere else.
      pin(copy);
      return copy;
    }
    if (source.isHandle()
        && source.mayOwn()
        && presence == Presence.NOT_NULL
        && call.arguments().isEmpty()) {
      check.lifetimes.copyMayBeEmpty(source, call);
    }
    state().change(source.lifetime(), Lifetime::copied);
    boolean isDangling = !source.isHandle() && state().lifetime(source.lifetime()).ending() != null;
    return isDangling ? copy : copy.withLifetime(source.lifetime());
  }

  /** Goes on where the handle has an object. Returns false if it cannot. */
  boolean assumePresent(Id id) {
    boolean possible = value(id).mayOwn();
    if (possible) {
      update(id, handle -> handle.with(Presence.PRESENT));
    }
    return possible;
  }

  /** Goes on where the handle is empty, and its copies with it. Returns false if it cannot be. */
  boolean assumeAbsent(Id id) {
    Value asked = value(id);
    if (!asked.mayOwn()) {
      return true;
    }
    if (asked.presence() == Presence.PRESENT) {
      return false;
    }
    for (Id each : state().ids()) {
      Value handle = value(each);
      boolean isCopy =
          asked.presence() != Presence.CAST
              && handle.lifetime() == asked.lifetime()
              && handle.presence() != Presence.PRESENT;
      if ((each == id || isCopy) && handle.mayOwn()) {
        boolean isOthers = !handle.is(Status.OWNED) && handle.isIn(Place.Where.HERE);
        Place place =
            isOthers ? handle.place().in(Place.Where.CALLER, handle.subject()) : handle.place();
        state().set(each, handle.with(Status.VACANT).with(place));
        check.containers.noteAbsent(handle);
      }
    }
    return true;
  }

  private boolean holdsContainers(Value container) {
    return container.field() == null
        ? !container.is(Status.OWNED) || container.place().isDeposited()
        : source.kinds.holdsContainers(container.field().asType());
  }

  /** A slot, group or map has been given something to close. */
  private void fill(Id id, Invocation call) {
    Value holder = value(id);
    VariableElement field = holder.field();
    if (field != null && Signatures.isBorrowed(field) && !holder.place().isDeposited()) {
      return;
    }
    if (holder.isIn(Place.Where.CALLER)) {
      note(holder, Effect.FILL);
    } else if (!holder.isIn(Place.Where.HERE) && !holder.is(Status.BORROWED)) {
      state()
          .set(id, holder.with(Status.OWNED).with(holder.place().deposited(true)).from(call.at()));
    } else if (holder.is(Status.VACANT)) {
      set(id, Status.OWNED);
    }
  }

  private Value contentForSwap(Value handle, Invocation call) {
    if (handle.isIn(Place.Where.HERE) && !handle.is(Status.BORROWED)) {
      return handle;
    }
    boolean isCallers = handle.is(Status.BORROWED) || handle.isIn(Place.Where.CALLER);
    note(handle, isCallers ? Effect.CHANGE : Effect.CLOSE);
    return handle
        .from(call.at())
        .with(
            isCallers && !proves
                ? Status.UNKNOWN
                : handle.mayOwn() ? Status.OWNED : handle.status());
  }

  /** Puts an owner, or none, into a handle that stays where it is. */
  private void refill(Id id, Value content) {
    Value handle = value(id);
    if (handle.is(Status.BORROWED)) {
      pin(content);
      if (proves) {
        // The caller's handle no longer keeps its old object alive.
        state().change(handle.lifetime(), Lifetime::withoutLender);
        update(id, Value::withNewLifetime);
      }
      return;
    }
    // Nobody can say who closes an unknown handle, unless it is in a field or was captured.
    boolean isUnknown = handle.is(Status.UNKNOWN) && handle.isIn(Place.Where.HERE) && !proves;
    Place place =
        isUnknown ? handle.place().in(Place.Where.CALLER, handle.subject()) : handle.place();
    state()
        .set(
            id,
            handle
                .with(content.status())
                .with(
                    content.presence() == Presence.MAYBE_NULL
                        ? Presence.NOT_NULL
                        : content.presence())
                .withLifetime(content.lifetime())
                .with(handle.story().from(content.origin()).ended(content.story().ending()))
                .with(
                    place
                        .owing(content.place().debt())
                        .closedInPlace(false)
                        .deposited(place.where() != Place.Where.HERE)));
  }
}
