package dev.smartref.processor.checker.rules;

import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Invocation;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.flow.TooTangled;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.state.Form;
import dev.smartref.processor.checker.state.Id;
import dev.smartref.processor.checker.state.LaterUse;
import dev.smartref.processor.checker.state.OutOfSight;
import dev.smartref.processor.checker.state.OwnerEnd;
import dev.smartref.processor.checker.state.Place;
import dev.smartref.processor.checker.state.Presence;
import dev.smartref.processor.checker.state.Status;
import dev.smartref.processor.checker.state.Story;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.checker.state.ValuePart;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Failure;
import dev.smartref.processor.checker.summary.Result;
import dev.smartref.processor.checker.summary.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Lambdas, method references and local classes: what they capture, and what running them does. */
final class Closures extends Rule {
  Closures(Check check) {
    super(check);
  }

  /** Null if the argument is no function in sight. */
  @Nullable Summary summaryOf(Invocation.Argument argument) {
    Id id = state().idOf(argument.value());
    return id != null && value(id).form() instanceof Form.Function function
        ? function.summary()
        : null;
  }

  void capture(Op.Capture capture) {
    Summary summary = capture.summary();
    List<ValuePart> parts = new ArrayList<>();
    capture
        .captured()
        .forEach(
            (subject, var) -> {
              Id id = idOf(var);
              ValuePart part =
                  id == null ? null : captureOne(summary, subject, id, var, capture.at());
              if (part != null) {
                parts.add(part);
              }
            });
    if (firstEdition && parts.stream().anyMatch(part -> isMadeAt(capture.at(), part.id()))) {
      throw new TooTangled("a loop wraps a lambda round itself");
    }
    Value function = Value.of(new Form.Function(summary), Status.UNKNOWN).with(Presence.NOT_NULL);
    state().bind(capture.target(), state().add(function.withParts(parts).from(capture.at())));
    if (capture.implemented() != null && !firstEdition) {
      new References(check).check(capture, capture.implemented());
    }
  }

  /**
   * The function runs, or goes where it may. What it closes is no longer the method's to close.
   * With {@code isSure}, it is known to run.
   */
  void release(Id id, OutOfSight where, boolean isSure) {
    Value function = value(id);
    Summary summary = ((Form.Function) function.form()).summary();
    check.parts.letGo(id);
    for (ValuePart part : function.parts()) {
      boolean mayStay = summary.has(part.key(), Effect.LEAVE_OPEN, Effect.LEAVE_OPEN_ON_FAILURE);
      if (!part.isHeld()) {
        continue;
      }
      if (isSure && mayStay) {
        check.losses.noteGivenUp(value(part.id()));
      } else if (isSure && part.hold() == ValuePart.Hold.SURELY) {
        check.owners.handOn(part.id(), Effect.HAND_ON);
      } else {
        check.owners.escape(part.id(), where);
      }
    }
  }

  /** Runs or launches the call's functions. Returns what the last of them was run on. */
  @Nullable Id runAll(Invocation call, @Nullable Id receiver, boolean fails) {
    Summary summary = call.summary();
    if (receiver != null
        && call.at() instanceof NewClassTree
        && call.onReceiver(Effect.LAUNCH)
        && !fails) {
      launch(call, receiver, call.at(), true);
    }
    Id input = null;
    for (Invocation.Argument argument : call.arguments()) {
      int subject = argument.parameter();
      Id id = state().idOf(argument.value());
      if (summary.has(subject, Effect.RUN, Effect.MAY_RUN)) {
        input = run(call, argument, receiver, fails);
      }
      if (id == null || (!summary.feeds(subject) && !summary.has(subject, Effect.LAUNCH))) {
        continue;
      }
      if (!(value(id).form() instanceof Form.Function function)) {
        if (summary.has(subject, Effect.LAUNCH) && !fails) {
          check.lifetimes.launch(call, id, argument.at());
        }
        check.owners.escape(id, passedTo(call, argument.at()));
        continue;
      }
      if (summary.has(subject, Effect.RUN_BRIEFLY)) {
        checkNothingLeaves(call, argument, function.summary());
      }
      if (summary.has(subject, Effect.SUPPLY) && !fails) {
        supply(call, argument, receiver, function.summary());
      }
      if (!summary.has(subject, Effect.LAUNCH)) {
        release(id, passedTo(call, argument.at()), summary.has(subject, Effect.DELETE));
      } else if (!fails) {
        launch(
            call,
            id,
            argument.at(),
            !summary.has(subject, Effect.MAY_SKIP)
                && !(summary.has(subject, Effect.RUN) && check.guesses.mayNotRun(call, argument)));
      }
    }
    return input;
  }

  /** A future is completed early, so that nobody will get what it is making. */
  void abandon(Id id, Invocation call) {
    Value result = value(id);
    if (result.isOwnedHere() && result.story().wrapping() == Story.Wrapping.FUTURE) {
      check.report(check.lossMessages.abandoned(call));
    }
    // A cancel that comes too late leaves the result where it is, also in a future of RefTasks.
    boolean isCancelled = result.story().isInFuture() && !call.onReceiver(Effect.SAME) && !proves;
    if (isCancelled || result.story().wrapping() == Story.Wrapping.FUTURE) {
      check.owners.handOn(id, Effect.EXPOSE);
    }
  }

  private boolean isMadeAt(Tree lambda, Id id) {
    Value value = value(id);
    return value.form() instanceof Form.Function
        && (lambda.equals(value.origin())
            || value.parts().stream().anyMatch(part -> isMadeAt(lambda, part.id())));
  }

  private void launch(Invocation call, Id id, Tree at, boolean isSure) {
    check.lifetimes.launch(call, id, at);
    release(id, passedTo(call, at), isSure);
  }

  private @Nullable ValuePart captureOne(Summary summary, Object subject, Id id, Var var, Tree at) {
    Value value = value(id);
    OutOfSight where = new OutOfSight(OutOfSight.Way.CAPTURED, at, "");
    boolean reads = summary.has(subject, Effect.READ, Effect.SHARE, Effect.LEND, Effect.SAME);
    if (!value.isResource() && !value.isContainer()) {
      return new ValuePart(
          id, ValuePart.Hold.PERHAPS, reads || subject == Summary.RECEIVER, subject);
    }
    if (value.isResource() && reads) {
      check.owners.requireWhole(id, at);
    }
    if (value.isContainer() && summary.has(subject, Effect.FILL)) {
      check.containers.fill(id, at);
    }
    if (value.isResource() && summary.closes(subject)) {
      note(value, Effect.CLOSE);
      if (value.is(Status.BORROWED) && !summary.has(subject, Effect.FILL)) {
        check.owners.checkRight(value, new OwnerEnd(OwnerEnd.Verb.CLOSED, at, "close"));
      }
    }
    boolean isRefilled = value.isResource() && summary.has(subject, Effect.FILL, Effect.CHANGE);
    boolean ends =
        summary.ends(subject) && !isRefilled && (proves || !summary.has(subject, Effect.EXPOSE));
    // What is put into a handle after its close stays open.
    boolean needs = (reads || (proves && isRefilled)) && (value.isResource() || !firstEdition);
    if (ends && !firstEdition && value.isIn(Place.Where.HERE) && !(proves && value.isContainer())) {
      return new ValuePart(id, ValuePart.Hold.SURELY, needs, subject);
    }
    if (ends && proves && value.isIn(Place.Where.CALLER)) {
      return new ValuePart(id, ValuePart.Hold.SURELY, needs, subject);
    }
    boolean isChanged =
        value.isContainer()
            ? summary.releases(subject)
                || summary.has(subject, Effect.REMOVE, Effect.CLEAR, Effect.DROP, Effect.UNSAID)
            : summary.changes(subject)
                || (summary.has(subject, Effect.UNSAID) && !value.isHandle())
                || (firstEdition && var.kind == Kind.OTHER);
    if (isChanged) {
      check.owners.escape(id, where);
      if (value(id).is(Status.EMPTY) || (proves && isRefilled && value(id).is(Status.VACANT))) {
        set(id, proves && isRefilled ? Status.OWNED : Status.UNKNOWN);
      }
    }
    return needs ? ValuePart.needed(id) : null;
  }

  /** Applies what the function does to its parameters to the receiver's content. */
  private @Nullable Id run(
      Invocation call, Invocation.Argument argument, @Nullable Id receiver, boolean fails) {
    Summary function = summaryOf(argument);
    List<Invocation.Argument> second = call.argumentsWith(Effect.SECOND_INPUT);
    Id first = inputOf(call, receiver, function);
    Id other = second.isEmpty() ? first : state().idOf(second.get(0).value());
    boolean mayNotRun = check.guesses.mayNotRun(call, argument);
    for (int index = 0; index < 2; index++) {
      Id input = index == 0 ? first : other;
      if (input == null || value(input).is(Status.NULL)) {
        continue;
      }
      if (index == 0 && isLostIfItFails(call, argument, function, value(input))) {
        check.report(check.lossMessages.lostIfStageFails(argument.at(), call));
      }
      if (function == null) {
        check.owners.escape(input, passedTo(call, argument.at()));
      } else if (mayNotRun) {
        if (function.releases(index) || function.has(index, Effect.SAME)) {
          check.losses.noteGivenUp(value(input));
        }
      } else {
        pass(call, argument, function, index, input, fails);
      }
    }
    return mayNotRun ? null : first;
  }

  /** A stage that passes its input on fails in its place if its function throws. */
  private boolean isLostIfItFails(
      Invocation call, Invocation.Argument argument, @Nullable Summary function, Value input) {
    boolean passesOn =
        call.onReceiver(Effect.SAME) || (function != null && function.has(0, Effect.SAME));
    return proves
        && passesOn
        && input.isOwnedHere()
        && call.summary().has(argument.parameter(), Effect.LAUNCH)
        && (function == null || (function.failure != Failure.CANNOT_FAIL && !function.ends(0)));
  }

  private @Nullable Id inputOf(Invocation call, @Nullable Id receiver, @Nullable Summary function) {
    if (receiver == null) {
      return null;
    }
    Value value = value(receiver);
    TypeMirror type = Objects.requireNonNull(call.receiver()).type;
    if (source.kinds.isOptional(type) || source.kinds.isFuture(type)) {
      return receiver;
    }
    if (!value.isContainer()) {
      return null;
    }
    Kind kind = source.kinds.contentOf(type);
    if (function != null && (function.has(0, Effect.ASK) || function.has(1, Effect.ASK))) {
      note(value(check.elements.rootOf(receiver)), Effect.ASK);
    }
    return kind == Kind.CONTAINER
        ? receiver
        : check.elements.read(receiver, kind, call.at(), Place.Where.ELEMENT, false);
  }

  private void pass(
      Invocation call,
      Invocation.Argument argument,
      Summary function,
      int index,
      Id input,
      boolean fails) {
    Value value = value(input);
    Tree at = argument.at();
    boolean isLater = call.summary().has(argument.parameter(), Effect.LAUNCH);
    if (function.has(index, Effect.READ, Effect.SHARE)
        && value.isResource()
        && value.container() == null) {
      check.owners.read(input, at);
    }
    if (function.has(index, Effect.OUTLIVE) && !firstEdition && !value.isResource()) {
      check.lifetimes.outlive(input, LaterUse.forGood(at, null));
    }
    if (function.has(
            index,
            Effect.KEEP,
            Effect.WRAP,
            Effect.WRAP_ALL,
            Effect.CHANGE,
            Effect.CLEAR,
            Effect.REMOVE)
        || (function.has(index, Effect.UNSAID) && !value.isHandle())
        || (firstEdition && function.releases(index))) {
      check.owners.escape(input, passedTo(call, at));
      return;
    }
    boolean mayStay =
        function.has(index, Effect.LEAVE_OPEN)
            || ((fails || isLater) && function.has(index, Effect.LEAVE_OPEN_ON_FAILURE));
    if (mayStay && check.guesses.tellsSuccessFromFailure(call, argument)) {
      check.owners.escape(input, passedTo(call, at));
    } else if (isLater && !mayStay && function.closes(index)) {
      check.owners.checkRight(value, ending(OwnerEnd.Verb.TAKEN, at, call));
      check.owners.handOn(input, Effect.HAND_ON);
    } else if (function.has(index, Effect.MOVE) && !mayStay) {
      check.owners.moveOut(input, null, ending(OwnerEnd.Verb.MOVED, at, call));
    } else {
      if (mayStay && !call.onReceiver(Effect.DROP)) {
        check.elements.noteSkipped(call.at());
      }
      check.owners.apply(function, index, input, null, at, call, mayStay);
    }
  }

  /** What is lent to the function may be destroyed as soon as it returns. */
  private void checkNothingLeaves(Invocation call, Invocation.Argument argument, Summary function) {
    boolean isTaken = call.summary().has(argument.parameter(), Effect.SUPPLY);
    for (int index = 0; index < 2 && !firstEdition; index++) {
      boolean isReturned =
          call.summary().result != Result.INDEPENDENT
              && (function.has(index, Effect.LEND)
                  || (function.has(index, Effect.SAME) && !isTaken));
      if (isReturned || function.has(index, Effect.OUTLIVE)) {
        check.report(check.misuseMessages.leavesFunction(argument.at(), call.name()));
      }
    }
  }

  private void supply(
      Invocation call, Invocation.Argument argument, @Nullable Id receiver, Summary function) {
    boolean intoContainer = receiver != null && value(receiver).isContainer();
    if (receiver != null && intoContainer && function.result.isOwner()) {
      if (proves && (value(receiver).is(Status.BORROWED) || value(receiver).is(Status.UNKNOWN))) {
        check.report(
            check.untrackedMessages.of(
                value(receiver), new OutOfSight(OutOfSight.Way.ELEMENT, call.at(), "")));
      }
      check.containers.fill(receiver, call.at());
    }
    boolean isTaken = call.summary().result == Result.PRESENT_OWNER;
    if (isTaken
        && !firstEdition
        && (function.result == Result.LENT || function.result == Result.FIELD)) {
      check.report(check.misuseMessages.givesBorrowed(argument.at(), call.name()));
    }
  }
}
