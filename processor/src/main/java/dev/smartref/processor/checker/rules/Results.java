package dev.smartref.processor.checker.rules;

import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Invocation;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.state.Form;
import dev.smartref.processor.checker.state.Id;
import dev.smartref.processor.checker.state.OutOfSight;
import dev.smartref.processor.checker.state.Place;
import dev.smartref.processor.checker.state.Presence;
import dev.smartref.processor.checker.state.Status;
import dev.smartref.processor.checker.state.Story;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.checker.state.ValuePart;
import dev.smartref.processor.checker.summary.Condition;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Failure;
import dev.smartref.processor.checker.summary.Result;
import dev.smartref.processor.checker.summary.Summary;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Describes what a call gives. */
final class Results extends Rule {
  private final Assemblies assemblies;

  Results(Check check) {
    super(check);
    assemblies = new Assemblies(check);
  }

  /**
   * Returns false if the call cannot return on this path.
   *
   * @param moved what the call has moved out of its receiver or an argument
   * @param input what it has run its function on
   */
  boolean give(Invocation call, @Nullable Id receiver, @Nullable Value moved, @Nullable Id input) {
    Result result = call.summary().result;
    switch (result) {
      case IS_PRESENT, IS_NULL, IS_NOT_NULL, IS_EMPTY, HAS_KEY, FIRST_TIME -> {
        return new Questions(check).ask(call, receiver);
      }
      case OBJECT, OBJECT_OR_NULL -> {
        return object(call, receiver);
      }
      default -> {}
    }
    Var target = call.result();
    if (target == null
        || call.onReceiver(Effect.REMOVE, Effect.REPLACE)
        || call.summary().condition == Condition.IF_ABSENT) {
      if (moved != null && result == Result.INDEPENDENT) {
        pin(moved);
      }
      return true;
    }
    if (call.summary().hasAnywhere(Effect.SAME)) {
      return same(call, receiver, input);
    }
    bind(call, withLoans(call, make(call, receiver, moved, input)));
    return true;
  }

  Story.Wrapping wrappingOf(@Nullable TypeMirror type) {
    if (source.kinds.isOptional(type)) {
      return Story.Wrapping.OPTIONAL;
    }
    return source.kinds.isFuture(type) ? Story.Wrapping.FUTURE : Story.Wrapping.NONE;
  }

  /** Whether the type itself says that there are owners in it. */
  boolean mayHoldOwners(@Nullable TypeMirror type) {
    return source.kinds.of(type) != Kind.OTHER
        || (source.kinds.isFuture(type) && source.kinds.contentOf(type) != Kind.OTHER);
  }

  /** Under {@code strict}, what may be an owner must be closed like one. */
  Value unaccounted(Value value, Tree at, String name) {
    return value
        .with(Status.OWNED)
        .with(value.story().lost(new OutOfSight(OutOfSight.Way.RECEIVED, at, name)));
  }

  private @Nullable Id make(
      Invocation call, @Nullable Id receiver, @Nullable Value moved, @Nullable Id input) {
    Var target = Objects.requireNonNull(call.result());
    Summary summary = call.summary();
    if (call.at() instanceof NewClassTree && receiver != null) {
      if (target.kind == Kind.OTHER && !summary.result.isOwner()) {
        return receiver;
      }
      check.closures.release(receiver, passedTo(call, call.at()), target.kind == Kind.HOLDER);
    }
    return switch (summary.result) {
      case OWNER, NOT_NULL_OWNER, PRESENT_OWNER, CAST_OWNER -> owner(call, receiver, moved);
      case EMPTY_OWNER ->
          source.kinds.isOptional(target.type)
              ? add(Value.of(Form.HANDLE, Status.NULL), call)
              : add(Value.of(formOf(target), Status.VACANT).with(Presence.NOT_NULL), call);
      case LENT -> lent(call, receiver, moved);
      case FIELD -> {
        VariableElement field = Objects.requireNonNull(summary.fieldOf(Summary.RESULT));
        Place.Where where =
            target.kind == Kind.CONTAINER ? Place.Where.FOREIGN_FIELD : Place.Where.LOOKED_UP;
        yield call.delegate() == null && !Signatures.isStatic(field)
            ? lent(call, receiver, null)
            : add(Value.of(formOf(target), Status.OWNED).with(Place.of(where, field)), call);
      }
      case COMPONENT -> check.fieldReads.component(call, receiver);
      case LIKE_RECEIVER -> likeReceiver(call, receiver);
      case CONTAINER -> assemblies.container(call, receiver);
      case WRAPPER -> assemblies.wrapper(call);
      case ELEMENT, LOOKED_UP -> assemblies.element(call, receiver);
      case OF_FUNCTION -> assemblies.ofFunction(call, input);
      case MAPPED -> assemblies.mapped(call, receiver);
      case INDEPENDENT -> {
        if (moved != null) {
          pin(moved);
        }
        boolean isNewFuture =
            call.at() instanceof NewClassTree && source.kinds.isFuture(target.type);
        yield proves && (moved != null || isNewFuture) ? unknown(call, null) : null;
      }
      default -> unknown(call, receiver);
    };
  }

  private @Nullable Id owner(Invocation call, @Nullable Id receiver, @Nullable Value moved) {
    Var target = Objects.requireNonNull(call.result());
    Result result = call.summary().result;
    Kind kind = source.kinds.ofDuty(target.type);
    if (kind == Kind.OTHER || (firstEdition && kind != Kind.HANDLE)) {
      if (moved != null) {
        pin(moved);
      }
      return null;
    }
    List<Invocation.Argument> shared = call.argumentsWith(Effect.SHARE);
    if (call.onReceiver(Effect.SHARE) || !shared.isEmpty()) {
      return add(
          check.handles.share(
              call, shared.isEmpty() ? receiver : state().idOf(shared.get(0).value())),
          call);
    }
    if (moved != null
        && call.summary().hasAnywhere(Effect.MOVE)
        && result == Result.NOT_NULL_OWNER) {
      return add(moved, call);
    }
    if (moved != null) {
      pin(moved);
    }
    Presence presence =
        result == Result.PRESENT_OWNER
            ? Presence.PRESENT
            : result == Result.OWNER ? Presence.MAYBE_NULL : Presence.NOT_NULL;
    Value owner = Value.of(Form.of(kind), Status.OWNED).with(presence);
    for (Invocation.Argument argument : call.argumentsWith(Effect.TAKE)) {
      Id taken = state().idOf(argument.value());
      if (taken != null && value(taken).isHolder() && value(taken).story().ending() != null) {
        owner = owner.plus(new ValuePart(taken, ValuePart.Hold.SURELY, false, null));
      }
    }
    for (Invocation.Argument argument : call.argumentsWith(Effect.ADOPT)) {
      Id adopted = state().idOf(argument.value());
      if (adopted != null
          && value(adopted).form().equals(Form.VIEW)
          && call.arguments().size() == 1) {
        owner = owner.plus(ValuePart.needed(adopted));
      }
    }
    for (Invocation.Argument argument : call.argumentsWith(Effect.WRAP)) {
      Id id = state().idOf(argument.value());
      ValuePart part = id == null ? null : check.parts.wrap(call, argument, id);
      owner = part == null ? owner : owner.plus(part);
    }
    return add(
        owner.with(Place.of(Place.Where.HERE, kind == Kind.CONTAINER ? call.at() : null)), call);
  }

  @Nullable Id lent(Invocation call, @Nullable Id receiver, @Nullable Value moved) {
    Var target = Objects.requireNonNull(call.result());
    boolean isView =
        receiver != null
            && !firstEdition
            && !check.lifetimes.lendsOn(Objects.requireNonNull(call.receiver()).type, target.type);
    Id view = receiver != null && isView ? check.lifetimes.viewOf(receiver, call.at()) : null;
    Kind kind =
        target.kind == Kind.OTHER
                && source.kinds.mayBeOwner(target.type)
                && !source.kinds.isView(target.type)
            ? source.kinds.ofDuty(target.type)
            : target.kind;
    if (kind == Kind.OTHER || (firstEdition && kind != Kind.HANDLE)) {
      return view;
    }
    Value lent = Value.of(Form.of(kind), Status.BORROWED);
    if (moved != null) {
      lent = lent.withLifetime(moved.lifetime());
    }
    return add(view == null ? lent : lent.plus(ValuePart.needed(view)), call);
  }

  private @Nullable Id likeReceiver(Invocation call, @Nullable Id receiver) {
    if (receiver == null) {
      return null;
    }
    Value value = Value.of(Form.HOLDER, Status.UNKNOWN);
    return add(value.plus(new ValuePart(receiver, ValuePart.Hold.PERHAPS, false, null)), call);
  }

  @Nullable Id unknown(Invocation call, @Nullable Id receiver) {
    Var target = Objects.requireNonNull(call.result());
    if (proves && mayHoldOwners(target.type) && !isCheckedAtItsReturn(call.method())) {
      Value value = Value.of(Form.of(source.kinds.ofDuty(target.type)), Status.OWNED);
      return add(unaccounted(value, call.at(), call.name()), call);
    }
    return receiver != null && source.kinds.isView(target.type)
        ? check.lifetimes.viewOf(receiver, call.at())
        : null;
  }

  /** A getter of a holder that hands an owner over gets a finding of its own. */
  private boolean isCheckedAtItsReturn(@Nullable ExecutableElement method) {
    return method != null
        && method.getReturnType().getKind() == TypeKind.DECLARED
        && source.kinds.of(method.getReturnType()) == Kind.HOLDER
        && !source.signatures.isHidden(method);
  }

  /** The result is the receiver or an argument. Of an optional and its default, it is either. */
  private boolean same(Invocation call, @Nullable Id receiver, @Nullable Id input) {
    Var target = Objects.requireNonNull(call.result());
    List<Invocation.Argument> arguments = call.argumentsWith(Effect.SAME);
    Id argument = arguments.isEmpty() ? null : idOf(arguments.get(0).value());
    boolean hasDefault =
        call.onReceiver(Effect.SAME)
            && (argument != null || call.summary().result == Result.OF_FUNCTION);
    Id id = call.onReceiver(Effect.SAME) ? receiver : argument;
    if (id == null) {
      check.owners.escape(argument, passedTo(call, call.at()));
      bind(call, withLoans(call, arguments.isEmpty() ? unknown(call, null) : null));
      return true;
    }
    if (hasDefault) {
      check.otherwise(
          () -> {
            bind(call, argument == null ? assemblies.ofFunction(call, input) : argument);
            return check.handles.assumeNull(id, true);
          });
    }
    if ((hasDefault || call.summary().failure == Failure.FAILS_IF_EMPTY)
        && !firstEdition
        && !check.handles.assumeNull(id, false)) {
      return false;
    }
    boolean wraps = wrappingOf(target.type) != Story.Wrapping.NONE || target.kind == Kind.CONTAINER;
    if (firstEdition && wraps && value(id).isResource()) {
      check.owners.escape(id, passedTo(call, call.at()));
      return true;
    }
    bind(call, withLoans(call, id));
    return true;
  }

  private boolean object(Invocation call, @Nullable Id receiver) {
    Var target = call.result();
    if (receiver == null || !value(receiver).isHandle()) {
      return true;
    }
    boolean mayBeNull = call.summary().result == Result.OBJECT_OR_NULL;
    if (target == null
        || (firstEdition && target.kind != Kind.OTHER)
        || target.kind == Kind.HANDLE) {
      if (mayBeNull && value(receiver).isIn(Place.Where.HERE)) {
        // A null test of the result would go unseen.
        check.owners.escape(receiver, passedTo(call, call.at()));
      } else if (!mayBeNull) {
        check.handles.assumePresent(receiver);
      }
      return true;
    }
    if (mayBeNull) {
      check.otherwise(
          () -> {
            state().bind(target, state().add(Value.of(Form.HANDLE, Status.NULL)));
            return check.handles.assumeAbsent(receiver);
          });
    }
    if (!check.handles.assumePresent(receiver) && mayBeNull) {
      return false;
    }
    Value handle = value(receiver);
    note(handle, Effect.READ);
    Value object =
        Value.of(Form.OBJECT, Status.UNKNOWN)
            .with(Presence.NOT_NULL)
            .withLifetime(handle.lifetime())
            .withParts(check.lifetimes.loansIn(receiver));
    state().bind(target, add(object, call));
    return true;
  }

  /** Adds what the summary says that the result depends on. */
  private @Nullable Id withLoans(Invocation call, @Nullable Id made) {
    Id result = made;
    for (Invocation.Argument argument : call.argumentsWith(Effect.LEND)) {
      Id id = state().idOf(argument.value());
      Id loan = id == null ? null : check.lifetimes.viewOf(id, call.at());
      if (loan != null) {
        if (result == null) {
          Value wrapper = Value.of(Form.WRAPPER, Status.UNKNOWN).with(Presence.NOT_NULL);
          result = add(wrapper, call);
        }
        Object key =
            source.kinds.isStream(Objects.requireNonNull(call.result()).type)
                ? Lifetimes.WHILE_RUNNING
                : call.summary().fieldOf(argument.parameter());
        update(result, each -> each.plus(new ValuePart(loan, ValuePart.Hold.NO, true, key)));
      }
    }
    return result;
  }

  private void bind(Invocation call, @Nullable Id id) {
    Var target = Objects.requireNonNull(call.result());
    state().bind(target, id);
    if (id != null) {
      Story.Wrapping wrapping = wrappingOf(target.type);
      boolean isTask =
          wrapping == Story.Wrapping.FUTURE
              && value(id).isHandle()
              && (call.summary().hasAnywhere(Effect.RUN_BRIEFLY)
                  || (call.onReceiver(Effect.ABANDON)
                      && value(id).story().wrapping() == Story.Wrapping.TASK));
      tell(id, story -> story.wrapped(isTask ? Story.Wrapping.TASK : wrapping));
    }
  }
}
