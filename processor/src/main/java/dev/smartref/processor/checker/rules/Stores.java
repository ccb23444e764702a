package dev.smartref.processor.checker.rules;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.findings.FindingList;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.state.Debt;
import dev.smartref.processor.checker.state.Form;
import dev.smartref.processor.checker.state.Id;
import dev.smartref.processor.checker.state.LaterUse;
import dev.smartref.processor.checker.state.OutOfSight;
import dev.smartref.processor.checker.state.Place;
import dev.smartref.processor.checker.state.Status;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.checker.state.ValuePart;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Result;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** What an assignment does to the old value and the new one. */
final class Stores extends Rule {
  /** Stores whose owner was later closed, and those whose owner was left alone on some path. */
  private final Map<Tree, FindingList.Claim> closedInPlace = new LinkedHashMap<>();

  private final Set<Tree> intact = new HashSet<>();

  Stores(Check check) {
    super(check);
  }

  void bind(Op.Bind bind) {
    Var target = bind.target();
    Id id = idOf(bind.source());
    Id old = state().idOf(target);
    if (target.equals(check.graph.result())) {
      state().trail = state().trail.returningAt(id == null ? null : bind.at());
      if (id == null && !Source.isNullReturn(bind.at())) {
        check.inference.noteResult(Result.UNKNOWN, null);
      }
    }
    if (id != null && id == old) {
      return;
    }
    VariableElement variable = target.element;
    if (variable != null && target.role == Var.Role.FIELD) {
      if (old != null
          && value(old).isIn(Place.Where.FIELD)
          && variable.equals(value(old).subject())) {
        displace(old, variable, bind.at());
      }
      check.note(variable, Effect.CHANGE);
      id = valueForField(id, bind, variable);
      keepIn(variable, id, bind.at(), Place.Where.FIELD);
      if (!value(id).isIn(Place.Where.FIELD)
          && !value(id).is(Status.BORROWED)
          && !check.owners.isLent(value(id))) {
        // The field has something now, whoever else may have it.
        id =
            state()
                .add(
                    Value.of(Form.of(target.kind), proves ? Status.OWNED : Status.UNKNOWN)
                        .with(Place.of(Place.Where.FIELD, variable)));
      }
    } else if (old != null && !bind.declares()) {
      check.losses.noteOverwritten(old);
    }
    if (id != null && variable != null) {
      name(id, variable);
    }
    state().bind(target, id);
  }

  void store(Op.Store store) {
    Id id = state().idOf(store.value());
    VariableElement field = store.field();
    if (proves && source.kinds.ofVariable(field) != Kind.OTHER) {
      OutOfSight where =
          new OutOfSight(OutOfSight.Way.STORED, store.at(), field.getSimpleName().toString());
      check.reportIf(
          () -> fields.holdsOwners(field), check.untrackedMessages.overwritesForeignField(where));
    }
    if (id != null) {
      keepIn(field, id, store.at(), Place.Where.FOREIGN_FIELD);
    }
  }

  void keepIn(VariableElement field, Id id, Tree at, Place.Where where) {
    Value value = value(id);
    boolean isFollowed = source.kinds.ofVariable(field) != Kind.OTHER;
    // A second assignment may put the field back before the owner ends.
    if (check.graph.assignments().getOrDefault(field, 0) <= 1 || check.body.isConstructor()) {
      LaterUse outliving = LaterUse.forGood(at, field);
      if (!value.isResource() || (value.isIn(Place.Where.CALLER) && value.isHolder())) {
        check.lifetimes.outlive(id, outliving);
      } else {
        check.lifetimes.loansIn(id).forEach(loan -> check.lifetimes.outlive(loan.id(), outliving));
      }
    }
    if (value.isContainer() && isFollowed) {
      keepContainer(id, at, field, where);
    } else if (!value.isResource() || (!isFollowed && !isInferred(value))) {
      if (!firstEdition || value.isResource()) {
        check.owners.requireWhole(id, at);
      }
      if (value.isHandle() && accepts(id, at, field)) {
        move(id, place -> proves ? value.place() : place.in(where, field));
      }
      if (!firstEdition || !(value.form() instanceof Form.Function)) {
        check.owners.escape(
            id, new OutOfSight(OutOfSight.Way.STORED, at, field.getSimpleName().toString()));
      }
    } else if (value.isIn(Place.Where.FIELD)
        && where == Place.Where.FIELD
        && !value.place().isDeposited()) {
      // As in previous = current: the object's own handle has a new place.
      if (!Signatures.isBorrowed(field)) {
        note(value, Effect.EXPOSE);
        move(id, place -> place.in(where, field));
        if (proves) {
          fields.noteFilled(field, at);
        }
      }
    } else if (accepts(id, at, field)) {
      update(id, each -> each.with(each.place().in(where, field)).inContainer(null));
    }
  }

  /** Checks an owner that is being stored. Returns whether its new place answers for it. */
  boolean accepts(Id id, Tree at, @Nullable VariableElement field) {
    check.owners.requireWhole(id, at);
    Value owner = value(id);
    OutOfSight where =
        new OutOfSight(
            OutOfSight.Way.STORED, at, field == null ? "" : field.getSimpleName().toString());
    if (check.owners.isLent(owner)) {
      if (field != null && !isService(owner)) {
        BooleanSupplier stillLent = check.losses.isStillKept(owner);
        check.reportIf(
            () -> fields.closesWhatItHolds(field) && stillLent.getAsBoolean(),
            check.misuseMessages.borrowedIsStored(owner, at, field));
      }
      if (field != null) {
        fields.noteInjected(field);
      }
      if (field != null || firstEdition || owner.container() != null || owner.field() != null) {
        note(owner, Effect.EXPOSE);
      }
      return false;
    }
    if (isInferred(owner) && field != null) {
      check.noteKeptIn(Objects.requireNonNull(owner.subject()), field);
      fields.noteInjected(field);
      set(id, Status.UNKNOWN);
      pin(owner);
      return false;
    }
    boolean isElsewhere = owner.is(Status.OWNED) && !owner.isIn(Place.Where.HERE);
    if (isElsewhere) {
      // It is in two places now, and either may be the one that closes it.
      if (field == null || !Signatures.isBorrowed(field)) {
        check.owners.escape(id, where);
      }
      return false;
    }
    if (field != null && owner.is(Status.UNKNOWN) && owner.isIn(Place.Where.CALLER)) {
      fields.noteInjected(field);
    }
    if (field != null) {
      check.parts.borrowedIn(owner).ifPresent(lent -> accepts(state().add(lent), at, field));
    }
    note(owner, Effect.EXPOSE);
    check.losses.noteGivenUp(owner);
    boolean owes = depositParts(id, at) || owner.is(Status.OWNED);
    Place place =
        owner.place().deposited(true).owing(null).storedAt(owner.mayOwn() || owes ? at : null);
    update(id, each -> each.with(place).with(owes ? Status.OWNED : each.status()));
    return true;
  }

  void endedWhileStored(Id id, boolean throughField) {
    Value owner = value(id);
    move(id, place -> place.closedInPlace(place.storedAt() != null && !throughField));
    Id container = owner.container();
    if (owner.place().isDeposited()
        && container != null
        && value(container).isIn(Place.Where.HERE)) {
      Id closed = state().add(owner.inContainer(null));
      update(container, each -> each.plus(ValuePart.needed(closed)));
    }
  }

  /** Nothing names an owner that the method has stored, so its fate on this path is known. */
  void settle(Value owner, Tree storedAt) {
    VariableElement field = owner.field();
    if (!owner.place().isClosedInPlace()) {
      intact.add(storedAt);
    } else if (field == null || !Signatures.isBorrowed(field)) {
      closedInPlace.putIfAbsent(
          storedAt,
          new FindingList.Claim(
              check.misuseMessages.emptiedWhileStored(owner, storedAt),
              () ->
                  !(owner.container() != null && check.seen.has(owner.subject(), Effect.REMOVE))));
    }
  }

  /** Closing a stored owner on some paths only is a way to undo the store. */
  void finish() {
    closedInPlace.keySet().removeAll(intact);
    closedInPlace.values().forEach(claim -> check.reportIf(claim.premise(), claim.finding()));
  }

  /** The owners in a record go where it goes. Returns whether there were any. */
  private boolean depositParts(Id id, Tree at) {
    boolean any = false;
    for (ValuePart part : value(id).parts()) {
      Value inner = value(part.id());
      if (part.hold() == ValuePart.Hold.SURELY && inner.isOwnedHere()) {
        any = true;
        check.owners.handOn(part.id(), Effect.HAND_ON);
        move(part.id(), place -> place.storedAt(at));
      } else if (part.hold() == ValuePart.Hold.PERHAPS) {
        check.owners.escape(part.id(), new OutOfSight(OutOfSight.Way.STORED, at, ""));
      }
    }
    check.parts.letGo(id);
    return any;
  }

  private Id valueForField(@Nullable Id given, Op.Bind bind, VariableElement field) {
    Form form = Form.of(bind.target().kind);
    boolean isPlainResource =
        given == null || (value(given).isHolder() && value(given).is(Status.UNKNOWN));
    if (!firstEdition
        && form.equals(Form.HOLDER)
        && isPlainResource
        && Annotations.has(field, Library.OWNED)
        && !check.guesses.holdsNothing(bind.at())) {
      // An @Owned field answers for a resource of any type.
      Id id = state().add(Value.of(form, Status.OWNED).from(bind.at()));
      if (bind.source() != null && bind.source().role != Var.Role.FIELD) {
        state().bind(bind.source(), id);
      }
      return id;
    }
    if (given == null) {
      return state().add(Value.of(form, Status.UNKNOWN));
    }
    Value value = value(given);
    if (value.is(Status.NULL)) {
      return state().add(Value.of(form, Status.NULL));
    }
    if (form.equals(Form.HOLDER)
        && (value.form() instanceof Form.Wrapper || value.form() instanceof Form.Function)) {
      // A decorator or a lambda closes its parts, and the field closes it.
      Value holder = Value.of(form, Status.VACANT).withParts(value.parts()).with(value.story());
      state().set(given, holder);
    }
    return given;
  }

  private boolean isInferred(Value value) {
    return value.isIn(Place.Where.CALLER)
        && value.is(Status.OWNED)
        && !value.place().isDeposited()
        && value.subject() instanceof VariableElement variable
        && variable.getKind() == ElementKind.PARAMETER
        && check.body.parameters().stream()
            .anyMatch(each -> variable.equals(source.elementOf(each)));
  }

  /** A borrowed holder may be stored, unless an annotation says that it is only borrowed. */
  private boolean isService(Value owner) {
    return owner.isHolder()
        && !(owner.subject() instanceof VariableElement variable
            && !variable.getKind().isField()
            && Signatures.isBorrowed(variable));
  }

  /** Messages use the latest local name of an owner, and the first name of anything else. */
  private void name(Id id, VariableElement variable) {
    Value value = value(id);
    boolean isLocalOwner = value.isIn(Place.Where.HERE) && !variable.getKind().isField();
    if (!variable.getSimpleName().isEmpty() && (value.story().name() == null || isLocalOwner)) {
      tell(id, story -> story.named(variable.getSimpleName().toString()));
    }
  }

  private void keepContainer(Id id, Tree at, VariableElement field, Place.Where where) {
    Id root = check.elements.rootOf(id);
    Value from = value(root);
    Optional<Value> lent =
        from.is(Status.BORROWED) && !firstEdition
            ? Optional.of(from)
            : check.parts.borrowedIn(value(id));
    if (lent.isPresent() && source.kinds.isOfHandles(field.asType())) {
      check.reportIf(
          () -> fields.closesWhatItHolds(field),
          check.misuseMessages.holdsBorrowed(lent.get(), at, field));
    }
    check.parts.requireOpen(id, at);
    if (from.isIn(Place.Where.CALLER)) {
      fields.noteInjected(field);
    }
    if (isInferred(from)) {
      check.noteKeptIn(Objects.requireNonNull(from.subject()), field);
    }
    if (root != id) {
      boolean takesOver = from.isOwnedHere();
      set(id, takesOver ? Status.OWNED : Status.UNKNOWN);
      check.owners.handOn(root, Effect.EXPOSE);
      check.parts.letGo(id);
    }
    Value container = value(id);
    note(container, Effect.EXPOSE);
    check.losses.noteGivenUp(container);
    Status status = container.isIn(Place.Where.HERE) ? container.status() : Status.UNKNOWN;
    state().set(id, container.with(status).with(container.place().in(where, field).owing(null)));
    for (Id each : state().ids()) {
      if (value(each).container() == id) {
        move(each, place -> place.in(place.where(), field));
      }
    }
    if (status == Status.OWNED) {
      check.containers.fill(id, at);
    }
  }

  /** What a field held is the method's to close now. */
  private void displace(Id id, VariableElement field, Tree at) {
    Value old = value(id);
    Place place = Place.of(Place.Where.HERE, field);
    if (old.is(Status.OWNED)) {
      String wayOut =
          source.supertypes.isA(field.asType(), "dev.smartref.spi.AbstractRef") ? "assign" : "";
      Debt.Cause cause =
          old.place().isDeposited() ? Debt.Cause.OVERWRITTEN_AGAIN : Debt.Cause.OVERWRITTEN;
      place = place.owing(new Debt(cause, field, wayOut, false));
      old = old.with(old.story().named(null).from(at));
    }
    state().set(id, old.with(place));
  }
}
