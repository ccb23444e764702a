package dev.smartref.processor.checker.rules;

import dev.smartref.processor.checker.flow.Call;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.library.Effect;
import dev.smartref.processor.checker.source.Signatures.Passing;
import dev.smartref.processor.checker.state.Cell;
import dev.smartref.processor.checker.state.Ending;
import dev.smartref.processor.checker.state.Keeper;
import dev.smartref.processor.checker.state.Outliving;
import dev.smartref.processor.checker.state.State;
import dev.smartref.processor.checker.state.Status;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Calls of anything but handles and containers of them. */
final class PlainCalls {
  private final Check check;

  PlainCalls(Check check) {
    this.check = check;
  }

  void apply(Call call, State state, @Nullable Cell receiver) {
    if (call.effect() == Effect.CLOSE_RESOURCE && receiver != null) {
      close(call, state, receiver);
      return;
    }
    check.lifetimes.use(receiver, call.at());
    if (call.effect() == Effect.PASS_THROUGH && call.result() != null) {
      state.bind(call.result(), Check.cellOf(state, call.arguments().get(0).value()));
      return;
    }
    // The method gets all its arguments at once, so it takes none before it has seen the others.
    passAll(call, state, argument -> argument.passing() != Passing.OWNED);
    passAll(call, state, argument -> argument.passing() == Passing.OWNED);
    check.carriers.forgetIfDrained(call, receiver);
    if (call.is(Call.Trait.CARRIES)) {
      check.carriers.build(call, state, receiver);
    }
  }

  private void passAll(Call call, State state, Predicate<Call.Argument> now) {
    for (Call.Argument argument : call.arguments()) {
      Cell value = now.test(argument) ? Check.cellOf(state, argument.value()) : null;
      if (value != null && call.effect() == Effect.KEEP) {
        keep(call, state, argument, value);
      } else if (value != null) {
        pass(call, state, argument, value);
      }
    }
  }

  private void close(Call call, State state, Cell receiver) {
    if (receiver.isHandle()) {
      check.owners.end(
          state, receiver, call.receiver(), new Ending(Ending.Verb.CLOSED, call.at(), call.name()));
    } else if (receiver.sort == Cell.Sort.TARGET) {
      check.report(check.misuseMessages.targetIsClosed(receiver, call.at()));
    }
  }

  private void keep(Call call, State state, Call.Argument argument, Cell value) {
    Var holder = call.receiver();
    if (value.isHandle()) {
      check.owners.read(value, argument.at());
    }
    if (holder != null && (holder.role == Var.Role.FIELD || holder.role == Var.Role.PARAMETER)) {
      check.lifetimes.outlive(value, Outliving.forGood(argument.at()));
    } else {
      check.lifetimes.use(value, argument.at());
    }
    if (holder != null && holder.role == Var.Role.LOCAL) {
      check.carriers.add(state, holder, value);
    }
    // Code that ignores the answer leaves the handle to whoever waits for the future.
    if (call.name().equals("complete")
        && call.is(Call.Trait.RESULT_DISCARDED)
        && value.status == Status.OWNED) {
      value.storedAt = argument.at();
    }
    check.owners.escape(value);
  }

  private void pass(Call call, State state, Call.Argument argument, Cell value) {
    if (!value.isHandle()) {
      check.lifetimes.use(value, argument.at());
      if (!argument.isObject()) {
        check.owners.escape(value);
      }
      return;
    }
    value.referent.pinned |= call.is(Call.Trait.CONSTRUCTS);
    switch (argument.passing()) {
      case OWNED -> {
        check.owners.read(value, argument.at());
        check.owners.end(
            state,
            value,
            argument.value(),
            new Ending(Ending.Verb.TAKEN, argument.at(), call.name()));
      }
      case UNKNOWN -> {
        if (call.is(Call.Trait.CONSTRUCTS)) {
          check.owners.read(value, argument.at());
        }
        check.owners.escape(value);
      }
      case BORROWED -> {
        if (call.effect() != Effect.PRINT) {
          lend(argument, value);
        }
      }
    }
  }

  private void lend(Call.Argument argument, Cell handle) {
    if (!argument.isObject()) {
      check.owners.read(handle, argument.at());
    }
    // An empty handle is passed to be filled, and a new owner as an Object to be kept.
    if (argument.isObject()
        ? handle.name == null && handle.keeper == Keeper.NOBODY
        : handle.status == Status.VACANT) {
      check.owners.escape(handle);
    }
  }
}
