package dev.smartref.processor.checker.rules;

import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Invocation;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.state.Id;
import dev.smartref.processor.checker.state.LaterUse;
import dev.smartref.processor.checker.state.OwnerEnd;
import dev.smartref.processor.checker.state.Status;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.checker.summary.Condition;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Summary;
import java.util.Set;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** Applies a call's summary to the values of its receiver and its arguments, for one outcome. */
final class CallStep extends Rule {
  private enum Outcome {
    RETURNS,
    /** It returns, and has not kept what it keeps only on a condition. */
    DECLINES,
    FAILS
  }

  private final Invocation call;
  private final Summary summary;
  private final Outcome outcome;
  private final @Nullable Id receiver;

  /** What was moved out of the receiver or an argument. */
  private @Nullable Value moved;

  private CallStep(Check check, Invocation call, Outcome outcome) {
    super(check);
    this.call = call;
    this.summary = call.summary();
    this.outcome = outcome;
    this.receiver = idOf(call.receiver());
  }

  /** Returns false if the call cannot return on this path. */
  static boolean returns(Check check, Invocation call) {
    if (call.summary().condition != Condition.ALWAYS && check.guesses.mayDecline(call)) {
      check.otherwise(() -> new CallStep(check, call, Outcome.DECLINES).run());
    }
    return new CallStep(check, call, Outcome.RETURNS).run();
  }

  /** Returns false if the call cannot throw on this path. */
  static boolean fails(Check check, Invocation call, Element thrown) {
    CallStep step = new CallStep(check, call, Outcome.FAILS);
    return new Failing(check).mayFail(call, step.receiver, thrown) && step.run();
  }

  private boolean run() {
    boolean isOptional = call.receiver() != null && source.kinds.isOptional(call.receiver().type);
    if (receiver != null && value(receiver).is(Status.NULL) && !isOptional) {
      // Only a try skips a null. Anywhere else the path ends in an exception, if it exists.
      return call.is(Invocation.Trait.ENDS_TRY) && outcome != Outcome.FAILS;
    }
    check.lifetimes.await();
    if (call.delegate() != null) {
      check.delegation.apply(call.delegate(), outcome == Outcome.FAILS);
    }
    boolean hasReceiver = receiver != null && !(call.at() instanceof NewClassTree);
    if (receiver != null && hasReceiver) {
      useReceiver(receiver);
    }
    // The method gets all its arguments at once, so it takes none before it has seen the others.
    for (Invocation.Argument argument : call.arguments()) {
      lend(argument, idOf(argument.value()));
    }
    for (Invocation.Argument argument : call.arguments()) {
      give(argument, idOf(argument.value()));
    }
    if (receiver != null && hasReceiver) {
      end(Summary.RECEIVER, receiver, call.receiver(), call.at());
    }
    Id source = check.closures.runAll(call, receiver, outcome == Outcome.FAILS);
    if (outcome == Outcome.FAILS) {
      return true;
    }
    if (summary.condition != Condition.ALWAYS) {
      answer(call, (outcome == Outcome.RETURNS) != (summary.condition == Condition.IF_FALSE));
    }
    if (outcome == Outcome.DECLINES
        && summary.condition != Condition.IF_TRUE
        && summary.condition != Condition.IF_FALSE) {
      check.containers.decline(call, receiver);
      return true;
    }
    if (outcome == Outcome.RETURNS) {
      check.containers.change(call, receiver);
    }
    return check.results.give(call, receiver, moved, source);
  }

  private void useReceiver(Id id) {
    Value value = value(id);
    if (call.onReceiver(Effect.READ, Effect.SHARE)) {
      check.owners.call(id, call);
    } else if (call.onReceiver(Effect.ASK) && !value.isResource()) {
      check.lifetimes.useItself(id, call.at());
    }
    if (call.onReceiver(Effect.ABANDON)) {
      check.closures.abandon(id, call);
    }
    if (value.isHandle()
        || (value.isHolder() && call.onReceiver(Effect.FILL) && hasAnOwnerAsArgument())) {
      check.handles.change(call, id);
    }
    // Edition 1 trusts a container once anything but an addition has looked at it.
    if (firstEdition && !summary.hasAnywhere(Effect.KEEP)) {
      check.elements.visit(check.elements.rootOf(id), Set.of(call.at()));
    }
  }

  private boolean hasAnOwnerAsArgument() {
    return call.arguments().stream()
        .map(argument -> state().idOf(argument.value()))
        .anyMatch(id -> id != null && value(id).isOwnedHere());
  }

  private void lend(Invocation.Argument argument, @Nullable Id id) {
    if (id == null) {
      return;
    }
    int subject = argument.parameter();
    Value value = value(id);
    if (summary.has(subject, Effect.MAY_COPY) && !summary.has(subject, Effect.LEND)) {
      pin(value);
    }
    if (summary.has(subject, Effect.READ, Effect.SHARE)) {
      check.owners.lend(id, argument.at(), call);
    } else if (!value.isResource()) {
      check.lifetimes.use(id, argument.at());
    } else if (summary.has(subject, Effect.MAY_COPY) && summary.has(subject, Effect.EXPOSE)) {
      check.owners.read(id, argument.at());
    }
    if (firstEdition && outcome == Outcome.FAILS && summary.has(subject, Effect.WRAP)) {
      check.owners.escape(id, passedTo(call, argument.at()));
    }
    if (summary.has(subject, Effect.UNSAID)) {
      check.owners.passAsObject(id, passedTo(call, argument.at()));
    }
    if (summary.has(subject, Effect.OUTLIVE) && !firstEdition && outcome != Outcome.FAILS) {
      check.lifetimes.outlive(id, LaterUse.forGood(argument.at(), null));
    }
    if (summary.has(
        subject, Effect.FILL, Effect.CHANGE, Effect.REMOVE, Effect.CLEAR, Effect.SHIFT)) {
      check.containers.changedBy(call, argument, id);
    }
  }

  private void give(Invocation.Argument argument, @Nullable Id id) {
    int subject = argument.parameter();
    if (summary.has(subject, Effect.UNWIND)) {
      check.construction.unwind(id);
    } else if (summary.has(subject, Effect.STORE)) {
      if (outcome == Outcome.RETURNS || summary.condition == Condition.ALWAYS) {
        moved = check.handles.store(call, receiver, argument, id);
      }
    } else if (id == null) {
      if (summary.has(subject, Effect.ASSIGN) && receiver != null) {
        check.handles.assign(call, receiver, argument, null);
      }
    } else if (summary.has(subject, Effect.ADOPT)) {
      check.handles.adopt(call, argument, id);
    } else if (summary.has(subject, Effect.ASSIGN) && receiver != null) {
      check.handles.assign(call, receiver, argument, id);
    } else if (summary.has(subject, Effect.SWAP) && receiver != null) {
      check.handles.swap(call, receiver, id);
    } else {
      end(subject, id, argument.value(), argument.at());
    }
  }

  /** The effects that end the duty to close, or may. */
  private void end(Object subject, Id id, @Nullable Var via, Tree at) {
    if (summary.has(subject, Effect.MOVE)) {
      OwnerEnd.Verb verb = subject == Summary.RECEIVER ? OwnerEnd.Verb.MOVED : OwnerEnd.Verb.TAKEN;
      moved = check.owners.moveOut(id, via, ending(verb, at, call));
      return;
    }
    boolean mayStay =
        outcome == Outcome.FAILS
            ? summary.has(subject, Effect.LEAVE_OPEN_ON_FAILURE, Effect.KEEP_IN_FIELD)
            : summary.has(subject, Effect.LEAVE_OPEN)
                && (summary.condition == Condition.ALWAYS || outcome == Outcome.DECLINES);
    if (mayStay && outcome != Outcome.FAILS && check.guesses.isDecidedUnseen(call)) {
      check.owners.escape(id, passedTo(call, at));
    } else {
      check.owners.apply(summary, subject, id, via, at, call, mayStay);
    }
  }
}
