package dev.smartref.processor.checker.rules;

import dev.smartref.processor.checker.flow.Invocation;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.state.Id;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Result;
import org.jspecify.annotations.Nullable;

/** Calls whose boolean result tells something about their receiver. */
final class Questions extends Rule {
  Questions(Check check) {
    super(check);
  }

  /** Returns false if the answer that the current state takes cannot be given. */
  boolean ask(Invocation call, @Nullable Id receiver) {
    Result question = call.summary().result;
    if (question == Result.FIRST_TIME) {
      return firstTime(call);
    }
    if (receiver == null) {
      return true;
    }
    if (question != Result.HAS_KEY) {
      note(value(receiver), Effect.ASK);
    }
    if (call.answer() == null) {
      return true;
    }
    check.otherwise(() -> assume(call, receiver, false));
    return assume(call, receiver, true);
  }

  private boolean assume(Invocation call, Id id, boolean answer) {
    answer(call, answer);
    switch (call.summary().result) {
      case IS_PRESENT -> {
        return !value(id).isHandle()
            || (answer ? check.handles.assumePresent(id) : check.handles.assumeAbsent(id));
      }
      case IS_NULL, IS_NOT_NULL -> {
        return check.handles.assumeNull(id, answer == (call.summary().result == Result.IS_NULL));
      }
      case IS_EMPTY -> {
        if (answer) {
          check.containers.emptied(id);
        }
      }
      default -> {
        if (!answer) {
          check.containers.lack(id, check.guesses.keyOf(call.at()));
        }
      }
    }
    return true;
  }

  /** {@code compareAndSet} gives true the first time, and {@code getAndSet} false. */
  private boolean firstTime(Invocation call) {
    Var flag = call.receiver();
    if (!proves) {
      check.delegation.forgetOldContents();
    } else if (flag != null
        && flag.element != null
        && check.delegation.isSetOnlyByClose(flag.element)) {
      boolean first = call.arguments().size() == 2;
      check.otherwise(
          () -> {
            answer(call, !first);
            state().trail = state().trail.secondClose();
            return true;
          });
      answer(call, first);
    }
    return true;
  }
}
