package dev.smartref.processor.checker.rules;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Invocation;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.state.Form;
import dev.smartref.processor.checker.state.Id;
import dev.smartref.processor.checker.state.Place;
import dev.smartref.processor.checker.state.Presence;
import dev.smartref.processor.checker.state.Status;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.checker.state.ValuePart;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Result;
import dev.smartref.processor.checker.summary.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.type.ArrayType;
import org.jspecify.annotations.Nullable;

/**
 * Results that are made of other values: containers, wrappers, elements, and what a function gives.
 */
final class Assemblies extends Rule {
  Assemblies(Check check) {
    super(check);
  }

  @Nullable Id container(Invocation call, @Nullable Id receiver) {
    Var target = Objects.requireNonNull(call.result());
    boolean isStream = source.kinds.isStream(target.type);
    Form form = new Form.Container(isStream, Set.of(), Set.of());
    Id made = add(Value.of(form, Status.VACANT).with(Place.of(Place.Where.HERE, call.at())), call);
    if (call.onReceiver(Effect.WRAP_ALL) && receiver != null) {
      fillFrom(made, receiver, call, call.at(), true);
    } else if (call.onReceiver(Effect.WRAP_ALL)) {
      return check.results.unknown(call, null);
    }
    for (Invocation.Argument argument : call.arguments()) {
      Id id = idOf(argument.value());
      boolean isSpread =
          call.method() != null
              && call.method().isVarArgs()
              && source.typeOf(argument.at()) instanceof ArrayType;
      if (id != null && call.summary().has(argument.parameter(), Effect.WRAP, Effect.WRAP_ALL)) {
        fillFrom(
            made,
            id,
            call,
            argument.at(),
            isSpread || call.summary().has(argument.parameter(), Effect.WRAP_ALL));
      }
    }
    if (isStream && check.parts.hasElements(made)) {
      update(made, each -> each.with(Form.Container.NEW));
    }
    boolean holdsOnlyData =
        source.kinds.holdsOnlyData(target.type) && value(made).parts().isEmpty();
    return holdsOnlyData ? null : made;
  }

  @Nullable Id wrapper(Invocation call) {
    Var target = Objects.requireNonNull(call.result());
    List<ValuePart> parts = new ArrayList<>();
    boolean hasUnknownOwner = false;
    for (Invocation.Argument argument : call.argumentsWith(Effect.WRAP)) {
      Id id = idOf(argument.value());
      ValuePart part = id == null ? null : check.parts.wrap(call, argument, id);
      if (id != null && part != null) {
        parts.add(part);
        hasUnknownOwner |= part.hold() == ValuePart.Hold.PERHAPS && value(id).isResource();
      }
    }
    if (target.kind != Kind.HOLDER) {
      return parts.isEmpty()
          ? null
          : add(
              Value.of(Form.WRAPPER, Status.UNKNOWN).with(Presence.NOT_NULL).withParts(parts),
              call);
    }
    Status status =
        (proves && hasUnknownOwner) || source.kinds.mustClose(target.type)
            ? Status.OWNED
            : Status.VACANT;
    return add(Value.of(Form.HOLDER, status).with(Presence.PRESENT).withParts(parts), call);
  }

  @Nullable Id element(Invocation call, @Nullable Id receiver) {
    Var target = Objects.requireNonNull(call.result());
    if (receiver == null || !value(receiver).isContainer()) {
      return check.results.unknown(call, receiver);
    }
    if (target.kind == Kind.CONTAINER) {
      check.elements.noteNested(call.at(), receiver);
      return !firstEdition && source.kinds.isSequence(target.type)
          ? check.results.unknown(call, null)
          : receiver;
    }
    // Edition 1 takes only get and peek for a look-up.
    boolean isChosen =
        call.summary().result == Result.LOOKED_UP
            && !call.is(Invocation.Trait.IN_LOOP)
            && !(firstEdition && call.arguments().size() > 1);
    Id element =
        check.elements.read(
            receiver,
            target.kind,
            call.at(),
            isChosen ? Place.Where.LOOKED_UP : Place.Where.ELEMENT,
            call.is(Invocation.Trait.REPEATED));
    if (isChosen) {
      check.elements.noteChosen(call.at(), receiver);
    }
    Value stream = value(receiver);
    if (call.onReceiver(Effect.CUT_SHORT, Effect.DROP) && stream.isOwnedHere() && !firstEdition) {
      // The one element that is left has the duty of the whole stream.
      check.owners.handOn(receiver, Effect.HAND_ON);
      return add(Value.of(formOf(target), Status.OWNED), call);
    }
    return element;
  }

  @Nullable Id ofFunction(Invocation call, @Nullable Id input) {
    Summary function = functionOf(call);
    Var target = Objects.requireNonNull(call.result());
    if (function == null || firstEdition) {
      return check.results.unknown(call, null);
    }
    if (input != null && (function.has(0, Effect.SAME) || value(input).is(Status.NULL))) {
      return input;
    }
    if (input != null && function.has(0, Effect.LEND) && !function.result.isOwner()) {
      return check.lifetimes.viewOf(input, call.at());
    }
    Kind kind = source.kinds.ofDuty(target.type);
    if (!function.result.isOwner() || kind == Kind.OTHER) {
      return check.results.unknown(call, null);
    }
    return add(
        Value.of(Form.of(kind), Status.OWNED)
            .with(Place.of(Place.Where.HERE, kind == Kind.CONTAINER ? call.at() : null)),
        call);
  }

  @Nullable Id mapped(Invocation call, @Nullable Id receiver) {
    Summary function = functionOf(call);
    Var target = Objects.requireNonNull(call.result());
    Value stream = Value.of(new Form.Container(true, Set.of(), Set.of()), Status.UNKNOWN);
    if (receiver != null && function != null && function.has(0, Effect.SAME) && !firstEdition) {
      return receiver;
    }
    List<Id> needed = new ArrayList<>();
    call.arguments().forEach(argument -> needed.add(state().idOf(argument.value())));
    needed.add(receiver == null ? null : check.lifetimes.viewOf(receiver, call.at()));
    needed.removeIf(Objects::isNull);
    for (Id id : needed) {
      stream = stream.plus(new ValuePart(id, ValuePart.Hold.NO, true, Lifetimes.WHILE_RUNNING));
    }
    if (function != null
        && function.result.isOwner()
        && !firstEdition
        && source.kinds.ofDuty(target.type) != Kind.OTHER) {
      stream = stream.with(Status.OWNED);
    } else if (proves && target.kind != Kind.OTHER) {
      stream = check.results.unaccounted(stream, call.at(), call.name());
    }
    return add(stream.with(Place.of(Place.Where.HERE, call.at())), call);
  }

  private void fillFrom(Id made, Id id, Invocation call, Tree at, boolean isSource) {
    Value value = value(id);
    boolean isView = call.onReceiver(Effect.WRAP_ALL);
    boolean isUnfollowed = firstEdition && Objects.requireNonNull(call.result()).kind == Kind.OTHER;
    if (!value.isContainer() || !isSource) {
      if (isUnfollowed && value.isResource()) {
        check.owners.escape(id, passedTo(call, at));
      } else if (isView && !value.isResource()) {
        // A stream over a view needs it, and what is collected from the stream does not.
        if (source.kinds.isView(Objects.requireNonNull(call.result()).type)) {
          update(made, each -> each.plus(ValuePart.needed(id)));
        }
      } else {
        check.containers.add(made, id, at);
      }
    } else if ((firstEdition && !isView)
        || (check.elements.rootOf(made) != made
            && (hasOwnersOfItsOwn(id) || hasOwnersOfItsOwn(made)))) {
      check.owners.escape(id, passedTo(call, at));
      check.owners.escape(made, passedTo(call, at));
    } else {
      boolean hasRun =
          isView && source.kinds.isStream(Objects.requireNonNull(call.receiver()).type);
      if (hasRun) {
        // What the stream's functions and its source needed, its elements do not.
        update(
            id,
            each ->
                each.withParts(
                    each.parts().stream()
                        .filter(part -> part.isHeld() || part.key() != Lifetimes.WHILE_RUNNING)
                        .toList()));
      }
      update(made, each -> each.plus(new ValuePart(id, ValuePart.Hold.SURELY, true, null)));
    }
  }

  private boolean hasOwnersOfItsOwn(Id container) {
    Id root = check.elements.rootOf(container);
    return value(root).isOwnedHere()
        || (value(root).is(Status.VACANT) && check.parts.hasElements(root));
  }

  private @Nullable Summary functionOf(Invocation call) {
    return call.arguments().stream()
        .filter(argument -> call.summary().feeds(argument.parameter()))
        .findFirst()
        .map(check.closures::summaryOf)
        .orElse(null);
  }
}
