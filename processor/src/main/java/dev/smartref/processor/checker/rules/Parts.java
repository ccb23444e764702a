package dev.smartref.processor.checker.rules;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Invocation;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.state.Form;
import dev.smartref.processor.checker.state.Id;
import dev.smartref.processor.checker.state.OutOfSight;
import dev.smartref.processor.checker.state.OwnerEnd;
import dev.smartref.processor.checker.state.Place;
import dev.smartref.processor.checker.state.Status;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.checker.state.ValuePart;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Summary;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * The one way in which a value holds others, be it a collection, a record, a decorator, a holder or
 * a lambda. A part is followed by itself while a variable names it. After that it is folded into
 * the outer value, which keeps states small and lets loops settle.
 */
final class Parts extends Rule {
  Parts(Check check) {
    super(check);
  }

  /** The parts that go wherever the value goes. */
  List<Id> held(Id id) {
    List<ValuePart> parts = value(id).parts();
    return parts.isEmpty()
        ? List.of()
        : parts.stream().filter(ValuePart::isHeld).map(ValuePart::id).toList();
  }

  boolean hasElements(Id container) {
    return state().ids().stream().anyMatch(each -> value(each).container() == container);
  }

  /** A borrowed owner that a local container or a record was given, and that goes where it goes. */
  Optional<Value> borrowedIn(Value outer) {
    return outer.parts().stream()
        .filter(
            part ->
                outer.isContainer()
                    || (part.hold() == ValuePart.Hold.SURELY && !wasTaken(part, value(part.id()))))
        .map(part -> value(part.id()))
        .filter(part -> part.isResource() && check.owners.isLent(part))
        .findFirst();
  }

  /** The holders that the value took may have been closed with it by now. */
  void forgetTaken(Id id) {
    for (ValuePart part : value(id).parts()) {
      if (wasTaken(part, value(part.id()))) {
        set(part.id(), Status.UNKNOWN);
      }
    }
  }

  /** The value no longer answers for its parts, but still needs them. */
  void letGo(Id id) {
    if (!value(id).parts().isEmpty()) {
      update(
          id,
          value ->
              value.withParts(
                  value.parts().stream()
                      .filter(ValuePart::isNeeded)
                      .map(part -> new ValuePart(part.id(), ValuePart.Hold.NO, true, part.key()))
                      .toList()));
    }
  }

  /** The part that an argument becomes in the record or decorator that a call builds. */
  @Nullable ValuePart wrap(Invocation call, Invocation.Argument argument, Id id) {
    Summary summary = call.summary();
    VariableElement component = summary.fieldOf(argument.parameter());
    Value value = value(id);
    // Nothing holds a record's close() to a component of a type such as T.
    boolean isUnchecked =
        component != null
            && value.isResource()
            && source.kinds.ofVariable(component) == Kind.OTHER
            && source.supertypes.isCloseable(Signatures.ownerOf(component).asType());
    boolean mayBeCopied = isUnchecked || summary.has(argument.parameter(), Effect.MAY_COPY);
    if (value.isResource()) {
      check.owners.requireWhole(id, argument.at());
    }
    boolean isOthers =
        !value.isIn(Place.Where.HERE)
            && (value.isResource() || value.isContainer())
            && (mayBeCopied || !value.is(Status.BORROWED));
    if (firstEdition || (isOthers && (component == null || value.isIn(Place.Where.CALLER)))) {
      check.owners.escape(id, passedTo(call, argument.at()));
      return firstEdition && value.isContainer()
          ? null
          : new ValuePart(id, ValuePart.Hold.NO, true, component);
    }
    if (mayBeCopied || isOthers) {
      note(value, Effect.EXPOSE);
      tell(id, story -> proves ? story.lost(passedTo(call, argument.at())) : story);
      return new ValuePart(
          id, ValuePart.Hold.PERHAPS, !mayBeCopied || !value.isResource(), component);
    }
    boolean isBlamed = component != null || !value.is(Status.BORROWED);
    return new ValuePart(id, isBlamed ? ValuePart.Hold.SURELY : ValuePart.Hold.NO, true, component);
  }

  void close(Id id, OwnerEnd ending) {
    Value outer = value(id);
    if (outer.form() instanceof Form.Function) {
      check.closures.release(id, new OutOfSight(OutOfSight.Way.CAPTURED, ending.at(), ""), true);
      return;
    }
    letGo(id);
    for (ValuePart part : outer.parts()) {
      Value inner = value(part.id());
      if (part.hold() == ValuePart.Hold.PERHAPS) {
        check.owners.escape(
            part.id(), new OutOfSight(OutOfSight.Way.PASSED, ending.at(), ending.by()));
      } else if (wasTaken(part, inner)) {
        update(part.id(), each -> each.with(Status.EMPTY).with(each.story().ended(ending)));
      } else if (part.isHeld()
          && (inner.isResource() || !inner.form().equals(Form.OBJECT) || part.key() == null)) {
        check.owners.close(part.id(), null, ending);
      }
    }
    if (outer.isResource()) {
      update(id, each -> each.withParts(List.of()));
    }
  }

  /** No owner that the value keeps may be closed. */
  void requireOpen(Id id, Tree at) {
    Value outer = value(id);
    if (outer.is(Status.EMPTY) || outer.form() instanceof Form.Function) {
      return;
    }
    for (ValuePart part : outer.parts()) {
      Value inner = value(part.id());
      if (part.isNeeded() && inner.isResource() && inner.is(Status.EMPTY)) {
        check.report(
            outer.isContainer()
                ? check.misuseMessages.holdsEmptied(outer, inner, at)
                : check.misuseMessages.emptiedWhileStored(inner, at));
      } else if (part.isNeeded() && !inner.isResource()) {
        check.lifetimes.useEvenInside(part.id(), at);
        requireOpen(part.id(), at);
      }
    }
  }

  void foldUnnamed() {
    Set<Id> named = null;
    for (Id id : state().ids()) {
      if (!value(id).parts().isEmpty()) {
        named = named == null ? state().named() : named;
        fold(id, named);
      }
    }
  }

  private void fold(Id id, Set<Id> named) {
    Deque<ValuePart> open = new ArrayDeque<>(value(id).parts());
    List<ValuePart> kept = new ArrayList<>();
    Set<Object> likenesses = new HashSet<>();
    Set<Id> opened = new HashSet<>();
    for (ValuePart part; (part = open.poll()) != null; ) {
      check.budget.spend(1);
      Value inner = value(part.id());
      if (part.id() == id) {
        continue;
      }
      if (named.contains(part.id())) {
        if (!kept.contains(part)) {
          kept.add(part);
        }
        continue;
      }
      boolean isAbsorbed = absorb(id, part);
      boolean isOpened = isAbsorbed || isOnlyAShell(inner);
      if (isOpened && opened.add(part.id())) {
        for (ValuePart deeper : inner.parts()) {
          boolean isWhileRunning =
              part.key() == Lifetimes.WHILE_RUNNING || deeper.key() == Lifetimes.WHILE_RUNNING;
          Object key = isWhileRunning ? Lifetimes.WHILE_RUNNING : null;
          ValuePart.Hold hold =
              deeper.hold().compareTo(part.hold()) < 0 ? deeper.hold() : part.hold();
          open.add(new ValuePart(deeper.id(), hold, deeper.isNeeded() && part.isNeeded(), key));
        }
        if (inner.form() instanceof Form.Loan && inner.lifetime() != null) {
          open.add(
              new ValuePart(
                  state().add(inner.withParts(List.of())),
                  ValuePart.Hold.NO,
                  part.isNeeded(),
                  part.key()));
        }
      } else if (!isOpened && matters(part, inner)) {
        if (likenesses.add(likenessOf(part, inner))) {
          kept.add(part);
        } else if (inner.isOwnedHere() && part.isHeld()) {
          pin(inner);
          set(part.id(), Status.UNKNOWN);
        }
      }
    }
    update(id, value -> value.withParts(kept));
  }

  /** The outer value takes over the duty of a part, if it is a thing that is closed or emptied. */
  private boolean absorb(Id id, ValuePart part) {
    Value outer = value(id);
    Value inner = value(part.id());
    boolean canOwe = outer.is(Status.VACANT) || outer.is(Status.OWNED);
    if (!canOwe
        || !part.isHeld()
        || !inner.isIn(Place.Where.HERE)
        || (proves && part.hold() == ValuePart.Hold.PERHAPS)) {
      return false;
    }
    if (outer.form() instanceof Form.Container mine && inner.form() instanceof Form.Container its) {
      if (inner.is(Status.OWNED) || inner.is(Status.UNKNOWN)) {
        Form form = new Form.Container(its.isLazy() && mine.isLazy(), its.visits(), Set.of());
        Place place =
            outer.place().owing(inner.place().debt()).deposited(inner.place().isDeposited());
        state()
            .set(
                id,
                outer
                    .with(inner.status())
                    .with(form)
                    .with(place)
                    .with(outer.story().lost(inner.story().outOfSight())));
      } else if (!inner.is(Status.VACANT)) {
        return false;
      }
    } else if (outer.isHolder() && inner.isOwnedHere()) {
      set(id, Status.OWNED);
    } else {
      return false;
    }
    pin(inner);
    check.losses.noteGivenUp(inner);
    set(part.id(), Status.UNKNOWN);
    return true;
  }

  /** Edition 1 gives up on a loop that wraps a lambda round itself, and finds nothing there. */
  private boolean isOnlyAShell(Value value) {
    if (value.form() instanceof Form.Function) {
      return !firstEdition || value.parts().isEmpty();
    }
    boolean isIdle = value.isHolder() && !value.is(Status.OWNED) && !value.is(Status.EMPTY);
    return value.form() instanceof Form.Wrapper
        || (!value.parts().isEmpty()
            && (value.form() instanceof Form.Loan
                || isIdle
                || (value.isContainer() && !value.is(Status.OWNED))));
  }

  private static boolean matters(ValuePart part, Value inner) {
    return !inner.is(Status.NULL) && !wasTaken(part, inner);
  }

  private static boolean wasTaken(ValuePart part, Value inner) {
    return part.hold() == ValuePart.Hold.SURELY
        && inner.isHolder()
        && inner.is(Status.BORROWED)
        && inner.story().ending() != null;
  }

  private Object likenessOf(ValuePart part, Value inner) {
    Id lifetime = inner.lifetime();
    boolean isDecided = inner.isResource() || !state().hasOwner(lifetime);
    return Arrays.asList(
        inner.bare(),
        part.hold(),
        part.isNeeded(),
        part.key(),
        inner.isOwnedHere() ? inner.origin() : null,
        isDecided ? state().lifetime(lifetime).likeness() : lifetime);
  }
}
