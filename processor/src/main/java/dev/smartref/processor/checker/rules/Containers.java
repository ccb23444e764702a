package dev.smartref.processor.checker.rules;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Invocation;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.source.Supertypes;
import dev.smartref.processor.checker.state.Debt;
import dev.smartref.processor.checker.state.Form;
import dev.smartref.processor.checker.state.Id;
import dev.smartref.processor.checker.state.LaterUse;
import dev.smartref.processor.checker.state.OutOfSight;
import dev.smartref.processor.checker.state.Place;
import dev.smartref.processor.checker.state.Presence;
import dev.smartref.processor.checker.state.Status;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.checker.state.ValuePart;
import dev.smartref.processor.checker.summary.Condition;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Summary;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** What is put into a collection, map, array or stream. */
final class Containers extends Rule {
  static final String ANY_KEY = "";

  private final Removals removals;

  Containers(Check check) {
    super(check);
    removals = new Removals(check);
  }

  /** Applies what a call that has returned does to its receiver's elements. */
  void change(Invocation call, @Nullable Id receiver) {
    boolean isFollowed =
        receiver != null
            && value(receiver).isContainer()
            && !(firstEdition && Objects.requireNonNull(call.receiver()).kind == Kind.OTHER);
    if (receiver == null || !isFollowed) {
      changeOther(call, receiver);
      return;
    }
    if (call.onReceiver(Effect.REPLACE)) {
      removals.replace(call, receiver);
    } else if (call.onReceiver(Effect.REMOVE)) {
      removals.remove(call, receiver);
    } else if (call.onReceiver(Effect.DROP, Effect.CLEAR, Effect.CUT_SHORT)) {
      removals.drop(call, receiver);
    } else if (call.onReceiver(Effect.CHANGE)) {
      removals.recompute(call, receiver);
    }
    for (Invocation.Argument argument : call.argumentsWith(Effect.KEEP)) {
      add(receiver, idOf(argument.value()), call.at());
    }
    for (Invocation.Argument argument : call.argumentsWith(Effect.KEEP_ALL)) {
      addAll(receiver, idOf(argument.value()), call);
    }
    if (call.summary().condition == Condition.IF_ABSENT && call.result() != null) {
      state().bind(call.result(), state().add(Value.of(Form.HANDLE, Status.NULL)));
    }
  }

  /** The result of a call that has not kept its argument. */
  void decline(Invocation call, @Nullable Id receiver) {
    Var result = call.result();
    if (result == null) {
      return;
    }
    if (call.summary().condition == Condition.IF_PRESENT) {
      state().bind(result, state().add(Value.of(Form.HANDLE, Status.NULL)));
    } else if (receiver != null && value(receiver).isContainer() && result.kind.isOwner()) {
      Id existing =
          check.elements.read(receiver, result.kind, call.at(), Place.Where.ELEMENT, false);
      update(existing, value -> value.with(Presence.NOT_NULL));
      state().bind(result, existing);
    }
  }

  /** A method has filled or emptied a container, or a slot, that it got as an argument. */
  void changedBy(Invocation call, Invocation.Argument argument, Id id) {
    Value value = value(id);
    Summary summary = call.summary();
    int subject = argument.parameter();
    boolean onlyFills =
        !summary.has(subject, Effect.CHANGE, Effect.REMOVE, Effect.CLEAR, Effect.SHIFT);
    if (value.isContainer()
        && onlyFills
        && call.method() != null
        && !Supertypes.isOfTheJdk(Signatures.ownerOf(call.method()))) {
      fill(id, argument.at());
    } else if (value.isHandle() && (proves || onlyFills)) {
      note(value, Effect.CHANGE);
      if (!value.is(Status.BORROWED)) {
        update(
            id,
            each ->
                each.with(Status.OWNED)
                    .with(Presence.NOT_NULL)
                    .with(each.place().deposited(each.field() != null)));
      }
    } else {
      check.owners.escape(id, passedTo(call, argument.at()));
      if (value.isHandle() && value.is(Status.EMPTY)) {
        set(id, Status.UNKNOWN);
      }
      if (summary.has(subject, Effect.SHIFT) && !proves) {
        lack(id, ANY_KEY);
      }
    }
  }

  void add(Id container, @Nullable Id id, Tree at) {
    update(container, each -> each.with(withoutVacancies(each.form())));
    if (id == null) {
      return;
    }
    Value value = value(id);
    Value outer = value(container);
    boolean isLocal = outer.isIn(Place.Where.HERE);
    OutOfSight where =
        new OutOfSight(OutOfSight.Way.STORED, at, String.valueOf(outer.story().name()));
    if (value.isResource()) {
      addOwner(container, id, at, where);
    } else if (value.isContainer()) {
      // The owners of an inner container are now the outer one's.
      if (value.isOwnedHere()) {
        fill(container, at);
        check.owners.handOn(id, Effect.HAND_ON);
      } else {
        check.owners.escape(id, where);
      }
    } else {
      check.owners.escape(id, where);
      if (isLocal) {
        check.lifetimes.use(id, at);
        update(container, each -> each.plus(ValuePart.needed(id)));
      } else {
        check.lifetimes.outlive(id, LaterUse.forGood(at, outer.field()));
      }
    }
  }

  /** A container has received an owner that nothing else names. */
  void fill(Id id, Tree at) {
    Value container = value(id);
    note(container, Effect.FILL);
    VariableElement field = container.field();
    if (field != null && !container.isIn(Place.Where.HERE)) {
      fields.noteFilled(field, at);
    }
    if (container.is(Status.VACANT) || container.is(Status.OWNED)) {
      state().set(id, container.with(Status.OWNED).with(container.place().deposited(true)));
    }
  }

  void lack(Id id, String key) {
    if (value(id).form() instanceof Form.Container form) {
      update(id, container -> container.with(form.lacking(key)));
    }
  }

  /** An element has turned out to be null or empty. */
  void noteAbsent(Value element) {
    Id container = element.container();
    Tree read = element.place().readAt();
    if (container != null && read != null) {
      lack(container, check.guesses.keyOf(read));
    }
    Debt debt = element.place().debt();
    if (debt != null && debt.cause() == Debt.Cause.REMOVED && isOfAQueue(element.origin())) {
      for (Id id : state().ids()) {
        if (value(id).isContainer() && debt.subject().equals(value(id).subject())) {
          emptied(id);
        }
      }
    }
  }

  /** A queue gives null only when it is empty, and a map whenever it lacks the key. */
  private boolean isOfAQueue(@Nullable Tree removal) {
    Tree receiver = removal == null ? null : Source.receiverOf(removal);
    return receiver != null && source.supertypes.isA(source.typeOf(receiver), "java.util.Queue");
  }

  /** The container has been seen to have no elements. */
  void emptied(Id id) {
    Value container = value(id);
    lack(id, ANY_KEY);
    if (!firstEdition
        && container.is(Status.OWNED)
        && !check.parts.hasElements(id)
        && !isNested(container)) {
      check.losses.noteGivenUp(container);
      set(id, Status.VACANT);
    }
  }

  /** One value stands for a container and for those in it, so an empty one says nothing. */
  private boolean isNested(Value container) {
    VariableElement field = container.field();
    Tree origin = container.origin();
    return source.kinds.holdsContainers(
        field != null ? field.asType() : origin == null ? null : source.typeOf(origin));
  }

  private void addOwner(Id container, Id id, Tree at, OutOfSight where) {
    Value outer = value(container);
    boolean isLocal = outer.isIn(Place.Where.HERE);
    VariableElement field = isLocal ? null : outer.field();
    boolean isOthers =
        !isLocal && field == null && !(outer.isIn(Place.Where.CALLER) && outer.is(Status.OWNED));
    if (proves && (isOthers || (isLocal && !outer.is(Status.OWNED) && !outer.is(Status.VACANT)))) {
      check.owners.escape(id, where);
    } else if (check.stores.accepts(id, at, field)) {
      move(id, place -> place.in(Place.Where.ELEMENT, outer.subject()));
      move(id, place -> isLocal ? place.storedAt(null) : place);
      update(id, element -> element.inContainer(container));
      if (value(id).is(Status.OWNED) && outer.form() instanceof Form.Container form) {
        update(container, each -> each.with(new Form.Container(form.isLazy(), Set.of(), Set.of())));
      } else if (isLocal) {
        update(container, each -> each.plus(ValuePart.needed(id)));
      }
    } else if (isLocal) {
      update(container, each -> each.plus(ValuePart.needed(id)));
    }
  }

  private void addAll(Id container, @Nullable Id from, Invocation call) {
    if (from == null || !value(from).isContainer()) {
      check.owners.escape(from, passedTo(call, call.at()));
      return;
    }
    Id root = check.elements.rootOf(from);
    if (value(root).isOwnedHere() && !state().isNamed(root, check.node::needs)) {
      fill(container, call.at());
      check.owners.handOn(root, Effect.HAND_ON);
    } else if (!value(root).is(Status.VACANT)
        || !value(root).parts().isEmpty()
        || check.parts.hasElements(root)) {
      Kind kind =
          source.kinds.contentOf(
              source.typeOf(call.arguments().get(call.arguments().size() - 1).at()));
      add(
          container,
          check.elements.read(from, kind, call.at(), Place.Where.ELEMENT, false),
          call.at());
    }
  }

  /** The receiver is no container that the checker follows. */
  private void changeOther(Invocation call, @Nullable Id receiver) {
    Var var = call.receiver();
    boolean lives = var != null && var.isInput();
    if (receiver != null && call.onReceiver(Effect.DROP, Effect.CLEAR, Effect.REMOVE)) {
      removals.dropFromOther(call, receiver);
    }
    for (Invocation.Argument argument : call.arguments()) {
      Id id =
          call.summary().has(argument.parameter(), Effect.KEEP, Effect.KEEP_ALL)
              ? idOf(argument.value())
              : null;
      if (id == null) {
        continue;
      }
      Value value = value(id);
      if (value.isResource()) {
        check.owners.requireWhole(id, argument.at());
      } else if (lives) {
        check.lifetimes.outlive(
            id, LaterUse.forGood(argument.at(), var == null ? null : var.element));
      } else if (receiver != null && value(receiver).isContainer()) {
        update(receiver, each -> each.plus(ValuePart.needed(id)));
      }
      // Code that ignores the answer leaves the handle to whoever waits for the future.
      if (call.summary().condition == Condition.IF_NEW
          && call.is(Invocation.Trait.RESULT_DISCARDED)
          && var != null
          && source.kinds.isFuture(var.type)
          && value.is(Status.OWNED)) {
        move(id, place -> place.storedAt(argument.at()));
      }
      check.owners.escape(id, passedTo(call, argument.at()));
    }
  }

  private static Form withoutVacancies(Form form) {
    return form instanceof Form.Container container && !container.vacantKeys().isEmpty()
        ? new Form.Container(container.isLazy(), container.visits(), Set.of())
        : form;
  }
}
