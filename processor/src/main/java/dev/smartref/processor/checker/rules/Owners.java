package dev.smartref.processor.checker.rules;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Invocation;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Supertypes;
import dev.smartref.processor.checker.state.Debt;
import dev.smartref.processor.checker.state.Form;
import dev.smartref.processor.checker.state.Id;
import dev.smartref.processor.checker.state.OutOfSight;
import dev.smartref.processor.checker.state.OwnerEnd;
import dev.smartref.processor.checker.state.Place;
import dev.smartref.processor.checker.state.Presence;
import dev.smartref.processor.checker.state.Status;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Summary;
import java.util.List;
import java.util.function.BooleanSupplier;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** What can happen to any value: it is read, closed, taken, handed on, or gets out of sight. */
final class Owners extends Rule {
  Owners(Check check) {
    super(check);
  }

  /** A handle must not be empty. */
  void read(Id id, Tree at) {
    Value value = value(id);
    note(value, Effect.READ);
    if (value.isHandle() && value.is(Status.EMPTY)) {
      reportEnded(id, at);
    }
    check.lifetimes.useParts(id, at);
  }

  /** It is returned, stored, captured or taken, so nothing in it may be closed either. */
  void requireWhole(Id id, Tree at) {
    Value value = value(id);
    if (!value.isResource()) {
      check.lifetimes.use(id, at);
    } else if (value.isHolder() && value.is(Status.EMPTY) && value.subject() != Summary.RECEIVER) {
      reportEnded(id, at);
    } else {
      read(id, at);
    }
    check.parts.requireOpen(id, at);
  }

  /** It is the receiver of a call that looks into it. */
  void call(Id id, Invocation call) {
    Value value = value(id);
    if (!value.isResource()) {
      check.lifetimes.use(id, call.at());
      if (value.form() instanceof Form.Function) {
        check.closures.release(id, passedTo(call, call.at()), true);
      }
      return;
    }
    if (proves
        && value.isHolder()
        && value.is(Status.EMPTY)
        && value.subject() != Summary.RECEIVER) {
      check.report(check.untrackedMessages.callOnClosed(value, call.at()));
    }
    read(id, call.at());
  }

  /** It is an argument that the callee only borrows. */
  void lend(Id id, Tree at, Invocation call) {
    Value value = value(id);
    if (value.isResource()) {
      read(id, at);
    } else {
      note(value, Effect.READ);
      check.lifetimes.use(id, at);
    }
    // An empty handle or container is passed to be filled.
    if (value.is(Status.VACANT) && value.parts().isEmpty() && !value.isHolder()) {
      if (!proves) {
        if (!check.parts.hasElements(id)) {
          handOn(id, Effect.EXPOSE);
        }
      } else if (value.isHandle() && !call.summary().hasAnywhere(Effect.SHARE)) {
        update(
            id,
            each ->
                each.with(Status.OWNED).with(each.place().deposited(!each.isIn(Place.Where.HERE))));
      }
    }
  }

  /** A handle that has a name is taken to be printed, and anything else to be kept. */
  void passAsObject(Id id, OutOfSight where) {
    Value value = value(id);
    if (value.isIn(Place.Where.CALLER) && !value.isHandle() && !proves) {
      handOn(id, Effect.UNSAID);
    } else if (proves || !check.guesses.isOnlyPrinted(value)) {
      escape(id, where);
    }
  }

  /** Applies what a summary says may end the duty. With {@code mayStay}, the duty remains. */
  void apply(
      Summary summary,
      Object subject,
      Id id,
      @Nullable Var via,
      Tree at,
      Invocation call,
      boolean mayStay) {
    boolean ends = summary.ends(subject);
    VariableElement field = summary.fieldOf(subject);
    if (summary.has(subject, Effect.EXPOSE) && !(proves && ends)) {
      escape(id, passedTo(call, at));
    } else if (!ends) {
      return;
    } else if (mayStay) {
      if (summary.closes(subject) && value(id).isResource()) {
        checkRight(value(id), ending(OwnerEnd.Verb.TAKEN, at, call));
      }
      note(value(id), summary.closes(subject) ? Effect.TAKE : Effect.EXPOSE);
      check.losses.noteGivenUp(value(id));
    } else if (summary.has(subject, Effect.KEEP_IN_FIELD)
        && field != null
        && !summary.closes(subject)) {
      check.stores.keepIn(field, id, at, Place.Where.FOREIGN_FIELD);
    } else if (summary.has(subject, Effect.HAND_ON, Effect.KEEP_IN_FIELD)) {
      handOn(id, Effect.HAND_ON);
    } else if (summary.has(subject, Effect.CLOSE) && !summary.has(subject, Effect.TAKE)) {
      close(id, via, ending(OwnerEnd.Verb.CLOSED, at, call));
    } else if (proves && !value(id).isResource() && !takesMoreThanOwners(call, subject)) {
      escape(id, passedTo(call, at));
    } else {
      take(id, via, ending(OwnerEnd.Verb.TAKEN, at, call));
    }
  }

  void close(Id id, @Nullable Var via, OwnerEnd ending) {
    Value value = value(id);
    if (value.isContainer()) {
      check.elements.closeAll(id, ending);
    } else if (value.form().equals(Form.OBJECT)) {
      check.report(check.misuseMessages.targetIsClosed(value, ending.at()));
    } else {
      if (value.isResource()) {
        empty(id, via, ending);
      }
      check.parts.close(id, ending);
      if (value.mayOwn() || (value.isHolder() && value.is(Status.VACANT))) {
        check.lifetimes.ownerEnded(id, ending);
      }
    }
  }

  /** The callee may close it at once. A holder does not move: from now on its taker lends it. */
  void take(Id id, @Nullable Var via, OwnerEnd ending) {
    requireWhole(id, ending.at());
    Value value = value(id);
    if (value.isHandle()) {
      close(id, via, ending);
    } else if (value.form().equals(Form.OBJECT)) {
      if (!firstEdition && source.supertypes.isCloseable(source.typeOf(ending.at()))) {
        check.report(check.misuseMessages.targetIsClosed(value, ending.at()));
      }
    } else {
      if (value.isContainer()) {
        check.elements.checkRight(id, ending);
      } else {
        checkRight(value, ending);
        check.parts.borrowedIn(value).ifPresent(lent -> checkRight(lent, ending));
      }
      boolean wasMine =
          value.isHolder()
              && value.isIn(Place.Where.HERE)
              && (value.is(Status.OWNED) || value.is(Status.VACANT));
      handOn(id, value.isContainer() && value.field() != null ? Effect.HAND_ON : Effect.TAKE);
      if (wasMine) {
        update(id, each -> each.with(Status.BORROWED).with(each.story().ended(ending)));
      }
    }
  }

  /** Empties a handle, or takes anything else. Returns what it held, which nothing names yet. */
  Value moveOut(Id id, @Nullable Var via, OwnerEnd ending) {
    if (!value(id).isHandle()) {
      take(id, via, ending);
      return Value.of(Form.HANDLE, Status.OWNED).from(ending.at());
    }
    read(id, ending.at());
    Value handle = value(id);
    empty(id, via, ending);
    update(id, Value::withNewLifetime);
    return Value.of(Form.HANDLE, handle.mayOwn() ? Status.OWNED : Status.VACANT)
        .with(handle.presence() == Presence.MAYBE_NULL ? Presence.NOT_NULL : handle.presence())
        .withLifetime(handle.lifetime())
        .from(ending.at());
  }

  /** Code that the checker does not follow has the value now, and may keep or close it. */
  void escape(@Nullable Id id, OutOfSight where) {
    if (id == null) {
      return;
    }
    if (!proves) {
      handOn(id, Effect.EXPOSE);
      return;
    }
    // The duty stays. If nothing else ends it, the finding is about this place.
    Value value = value(id);
    note(value, Effect.EXPOSE);
    pin(value);
    tell(id, story -> story.lost(where));
    VariableElement field = value.field();
    if (value.isContainer() && field != null) {
      check.reportIf(() -> fields.holdsOwners(field), check.untrackedMessages.of(value, where));
    }
    // Nothing can take an element out of a field by way of a copy of its container.
    check.parts.held(id).stream()
        .filter(part -> value(part).field() == null)
        .forEach(part -> escape(part, where));
  }

  /** Other code answers for the value from now on. The effect is what the body's summary says. */
  void handOn(Id id, Effect effect) {
    Value value = value(id);
    note(value, effect);
    check.losses.noteGivenUp(value);
    pin(value);
    if (value.isContainer() && value.field() != null) {
      check.elements.trust(id);
    } else if (value.is(Status.OWNED) || value.is(Status.VACANT)) {
      set(id, Status.UNKNOWN);
    }
    check.parts.forgetTaken(id);
    List<Id> held = check.parts.held(id);
    check.parts.letGo(id);
    held.forEach(part -> handOn(part, effect == Effect.TAKE ? Effect.HAND_ON : effect));
  }

  /** Whether the method has only been lent it, by its caller or by a field. */
  boolean isLent(Value value) {
    return value.is(Status.BORROWED)
        || (value.is(Status.OWNED)
            && !value.place().isDeposited()
            && (value.field() != null && !value.isIn(Place.Where.HERE)));
  }

  /** Reports an owner that is not this method's to end. */
  void checkRight(Value owner, OwnerEnd ending) {
    VariableElement field = owner.field();
    BooleanSupplier isLent = null;
    if (owner.is(Status.BORROWED)) {
      isLent = check.guesses.isHarmlessSecondClose(owner, ending) ? null : () -> true;
    } else if (isLent(owner) && field != null) {
      isLent = isLentBy(field, owner.place().where(), ending);
    }
    if (isLent != null) {
      check.reportIf(isLent, check.misuseMessages.borrowedIsEnded(owner, ending));
    }
  }

  private void reportEnded(Id id, Tree at) {
    Value value = value(id);
    OwnerEnd ending = value.story().ending();
    if (ending == null || !check.guesses.isAfterTheLastRound(ending.at(), at)) {
      check.report(check.misuseMessages.empty(value, at, check.node.op instanceof Op.Return));
    }
    set(id, Status.UNKNOWN);
  }

  private void empty(Id id, @Nullable Var via, OwnerEnd ending) {
    Value owner = value(id);
    checkRight(owner, ending);
    boolean throughField = via != null && via.role == Var.Role.FIELD;
    if (owner.place().isDeposited()) {
      note(owner, Effect.CLEAR);
    }
    if (!owner.place().isDeposited() || throughField) {
      note(owner, ending.verb() == OwnerEnd.Verb.CLOSED ? Effect.CLOSE : Effect.TAKE);
    }
    Debt debt = owner.place().debt();
    if (debt != null && debt.field() != null && !firstEdition) {
      fields.noteClosed(debt.field());
    }
    check.losses.noteGivenUp(owner);
    if (owner.is(Status.BORROWED)) {
      pin(owner);
      set(id, Status.UNKNOWN);
    } else if (owner.mayOwn() || (owner.isHolder() && owner.is(Status.VACANT))) {
      state()
          .set(
              id,
              owner
                  .with(Status.EMPTY)
                  .with(owner.presence() == Presence.PRESENT ? Presence.NOT_NULL : owner.presence())
                  .with(owner.place().owing(null))
                  .with(owner.story().ended(ending)));
      check.lifetimes.endedWhileCaptured(id);
      check.stores.endedWhileStored(id, throughField);
    }
  }

  private @Nullable BooleanSupplier isLentBy(
      VariableElement field, Place.Where where, OwnerEnd ending) {
    boolean isOwnClass = check.body.owner().equals(field.getEnclosingElement());
    if (where == Place.Where.FIELD && Signatures.isBorrowed(field)) {
      return () -> fields.whereFilled(field) == null && isOwnClass;
    }
    // A move says that emptying the field is the point.
    if (ending.verb() == OwnerEnd.Verb.MOVED) {
      return null;
    }
    if (where == Place.Where.FOREIGN_FIELD && !isOwnClass) {
      return () -> fields.isClosedByDestruction(field);
    }
    boolean isChosen =
        where == Place.Where.LOOKED_UP
            ? !source.signatures.isClosing(check.body.method())
            : where == Place.Where.ELEMENT && !check.guesses.emptiesOnPurpose(field, ending);
    if (!isChosen) {
      return null;
    }
    return () ->
        fields.holdsOwners(field)
            && !check.seen.has(field, Effect.REMOVE, Effect.CHANGE, Effect.CLEAR)
            && (firstEdition || !fields.anyCallerEmpties(check.body.method(), field));
  }

  /** A parameter such as {@code @Takes Object} closes no collection, record or lambda. */
  private boolean takesMoreThanOwners(Invocation call, Object subject) {
    ExecutableElement method = call.method();
    if (method == null
        || !(subject instanceof Integer index)
        || index >= method.getParameters().size()) {
      return false;
    }
    TypeMirror type = method.getParameters().get(index).asType();
    return source.kinds.ofDuty(type) != Kind.OTHER
        && type.getKind() != TypeKind.TYPEVAR
        && !Supertypes.isExactly(type, "java.lang.Object");
  }
}
