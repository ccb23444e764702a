package dev.smartref.processor.checker.rules;

import dev.smartref.processor.checker.flow.Call;
import dev.smartref.processor.checker.flow.Usage;
import dev.smartref.processor.checker.flow.Usage.Event;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.library.Effect;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.state.Cell;
import dev.smartref.processor.checker.state.Debt;
import dev.smartref.processor.checker.state.Keeper;
import dev.smartref.processor.checker.state.State;
import dev.smartref.processor.checker.state.Status;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * The methods of collections, maps and arrays of handles. Elements are not told apart: a field's
 * container lends and gives back owners, and what comes out of any other is unknown.
 */
final class ContainerCalls {
  private final Check check;

  ContainerCalls(Check check) {
    this.check = check;
  }

  static void visit(@Nullable Cell container) {
    if (container != null && container.sort == Cell.Sort.CONTAINER) {
      container.visited = true;
    }
  }

  void apply(Call call, State state, @Nullable Cell receiver) {
    if (call.effect() == Effect.COLLECT) {
      collect(call, state);
      return;
    }
    if (receiver == null || receiver.sort != Cell.Sort.CONTAINER) {
      escapeArguments(call, state);
      return;
    }
    if (call.effect().failure != Effect.Failure.NEVER) {
      visit(receiver);
    }
    lendToFunctions(call, state, receiver);
    switch (call.effect()) {
      case ADD -> add(call, state, receiver);
      case OFFER -> offer(call, state, receiver);
      case PUT -> put(call, state, receiver);
      case PUT_IF_ABSENT -> putIfAbsent(call, state, receiver);
      case COMPUTE_IF_ABSENT -> computeIfAbsent(call, state, receiver);
      case LOOK_UP ->
          lend(
              call,
              state,
              receiver,
              call.is(Call.Trait.IN_LOOP) ? Keeper.ELEMENT : Keeper.LOOKED_UP);
      case NEXT, VIEW -> {
        escapeArguments(call, state);
        lend(call, state, receiver, Keeper.ELEMENT);
      }
      case GIVE_BACK -> {
        check.note(receiver, Event.REMOVED);
        giveBack(call, state, receiver, Debt.Cause.REMOVED);
        receiver.hasVacancy = true;
      }
      case DROP -> drop(call, state, receiver);
      case CONTAINS_KEY -> askForVacancy(call, state, receiver, false);
      case IS_EMPTY -> askForVacancy(call, state, receiver, true);
      case QUERY -> {}
      default -> {
        escapeArguments(call, state);
        check.owners.escape(receiver);
      }
    }
  }

  private void collect(Call call, State state) {
    Var result = call.result();
    if (result == null || result.kind != Kind.CONTAINER) {
      escapeArguments(call, state);
      // Optional.of(ref.get()) is as good as the object itself.
      Cell only = call.arguments().size() == 1 ? state.get(call.lastValue()) : null;
      if (result != null
          && only != null
          && (only.sort == Cell.Sort.TARGET || only.sort == Cell.Sort.CARRIER)) {
        state.bind(result, only);
      }
      return;
    }
    Cell container = Check.give(state, call, Status.VACANT);
    container.subject = call.at();
    for (Call.Argument argument : call.arguments()) {
      Cell value = Check.cellOf(state, argument.value());
      if (value != null && value.sort == Cell.Sort.CONTAINER) {
        container.status = Status.UNKNOWN;
      }
      check.stores.add(value, argument.at(), container);
    }
  }

  private void add(Call call, State state, Cell container) {
    if (!call.arguments().isEmpty()) {
      check.stores.add(elementOf(call, state), call.at(), container);
    }
  }

  /** An ignored answer means that the queue has no bound. */
  private void offer(Call call, State state, Cell container) {
    if (!call.is(Call.Trait.RESULT_DISCARDED)) {
      Check.answer(check.split(state), call, false);
    }
    Check.answer(state, call, true);
    add(call, state, container);
  }

  private void put(Call call, State state, Cell container) {
    Cell value = Check.cellOf(state, call.lastValue());
    boolean clears = value == null || value.status == Status.NULL;
    check.note(container, clears ? Event.REMOVED : Event.CHANGED);
    if (!container.hasVacancy && !call.is(Call.Trait.FRESH_KEY) && !check.body.isConstructor()) {
      giveBack(call, state, container, Debt.Cause.REPLACED);
    }
    for (Call.Argument argument : call.arguments()) {
      check.stores.add(Check.cellOf(state, argument.value()), call.at(), container);
    }
  }

  private void putIfAbsent(Call call, State state, Cell container) {
    if (!container.hasVacancy && !call.is(Call.Trait.FRESH_KEY)) {
      State taken = check.split(state);
      lend(call, taken, Objects.requireNonNull(taken.get(call.receiver())), Keeper.ELEMENT);
      Cell existing = taken.get(call.result());
      if (existing != null) {
        existing.presence = Cell.Presence.NOT_NULL;
      }
    }
    check.stores.add(Check.cellOf(state, call.lastValue()), call.at(), container);
    Check.give(state, call, Status.NULL);
  }

  private void computeIfAbsent(Call call, State state, Cell container) {
    Cell function = state.get(call.lastValue());
    if (function != null
        && function.function != null
        && function.function.has(Usage.RESULT, Event.FILLED)) {
      check.stores.fill(container, call.at());
    }
    lend(call, state, container, Keeper.ELEMENT);
  }

  private static void lend(Call call, State state, Cell container, Keeper keeper) {
    Var result = call.result();
    if (result != null && result.kind == Kind.CONTAINER) {
      state.bind(result, container);
      return;
    }
    boolean ofField =
        container.keeper == Keeper.FIELD
            || (container.keeper == Keeper.FOREIGN_FIELD && container.status == Status.OWNED);
    Cell element = Check.give(state, call, ofField ? Status.OWNED : Status.UNKNOWN);
    element.keeper = keeper;
    element.container = container;
  }

  private void giveBack(Call call, State state, Cell container, Debt.Cause cause) {
    VariableElement field = container.field();
    Var result = call.result();
    if (releaseNamedElements(state, container)) {
      return;
    }
    if (container.keeper == Keeper.FIELD
        && field != null
        && result != null
        && result.kind == Kind.HANDLE) {
      Check.give(state, call, Status.OWNED).debt = new Debt(cause, field, call.name());
    } else if (cause == Debt.Cause.REMOVED) {
      check.note(container, Event.EXPOSED);
    }
  }

  private void drop(Call call, State state, Cell container) {
    VariableElement field = container.field();
    boolean named = releaseNamedElements(state, container);
    boolean byHandle = escapeArguments(call, state);
    boolean clears = call.name().equals("clear");
    check.note(container, clears ? Event.EMPTIED : Event.REMOVED);
    container.spoiled = false;
    container.hasVacancy |= clears;
    if (container.keeper == Keeper.FIELD && field != null && !named && !byHandle) {
      check.reportIf(
          () ->
              check.losses.owesElementsOf(field)
                  && !check.usage.has(field, clears ? Event.REMOVED : Event.ASKED),
          check.lossMessages.dropped(call, field));
    }
  }

  /**
   * An element that still has a name may be the one that is removed, and is closed by that name.
   */
  private boolean releaseNamedElements(State state, Cell container) {
    boolean any = false;
    for (Cell cell : state.all()) {
      if (cell.container == container && cell.mayOwn()) {
        check.losses.noteKept(cell);
        cell.status = Status.UNKNOWN;
        cell.storedAt = null;
        any = true;
      }
    }
    return any;
  }

  private void askForVacancy(Call call, State state, Cell container, boolean answerIfVacant) {
    if (call.answer() != null) {
      Check.answer(check.split(state), call, !answerIfVacant);
      Check.answer(state, call, answerIfVacant);
    }
    if (answerIfVacant) {
      check.note(container, Event.ASKED);
    }
    container.hasVacancy = true;
  }

  /** What a function does to its parameters, it does to the elements. */
  private void lendToFunctions(Call call, State state, Cell container) {
    boolean seen = false;
    for (Call.Argument argument : call.arguments()) {
      Cell function = state.get(argument.value());
      if (function != null && function.function != null) {
        seen = true;
        check.lifetimes.use(function, argument.at());
        for (Event event : List.of(Event.CLOSED, Event.EXPOSED, Event.ASKED)) {
          if (function.function.has(Usage.PARAMETERS, event)) {
            check.note(container, event);
          }
        }
      }
    }
    if (!seen && call.is(Call.Trait.TAKES_FUNCTION)) {
      check.note(container, Event.EXPOSED);
    }
  }

  /** Returns whether any of them is a handle, or holds some. */
  private boolean escapeArguments(Call call, State state) {
    boolean any = false;
    for (Call.Argument argument : call.arguments()) {
      Cell value = Check.cellOf(state, argument.value());
      check.lifetimes.use(value, argument.at());
      check.owners.escape(value);
      any |= argument.value() != null && argument.value().kind != Kind.OTHER;
    }
    return any;
  }

  /** The argument that is added, which may stand beside an index or a timeout. */
  private static @Nullable Cell elementOf(Call call, State state) {
    return call.arguments().stream()
        .map(argument -> Check.cellOf(state, argument.value()))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }
}
