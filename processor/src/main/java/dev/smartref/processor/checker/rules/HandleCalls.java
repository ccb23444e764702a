package dev.smartref.processor.checker.rules;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Call;
import dev.smartref.processor.checker.flow.Usage.Event;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.library.Effect;
import dev.smartref.processor.checker.library.KnownMethods;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.state.Cell;
import dev.smartref.processor.checker.state.Cell.Presence;
import dev.smartref.processor.checker.state.Ending;
import dev.smartref.processor.checker.state.Ending.Verb;
import dev.smartref.processor.checker.state.Keeper;
import dev.smartref.processor.checker.state.State;
import dev.smartref.processor.checker.state.Status;
import org.jspecify.annotations.Nullable;

/** The methods of handles, slots, groups and maps. */
final class HandleCalls {
  private final Check check;
  private final Owners owners;

  HandleCalls(Check check) {
    this.check = check;
    this.owners = check.owners;
  }

  void apply(Call call, State state, @Nullable Cell receiver) {
    // A static method has no receiver, and a weak handle that needs no close is not followed.
    Cell self =
        receiver != null && receiver.isHandle()
            ? receiver
            : new Cell(Cell.Sort.HANDLE, Status.UNKNOWN);
    switch (call.effect()) {
      case EMPTY -> Check.give(state, call, Status.VACANT).presence = Presence.NOT_NULL;
      case ADOPT -> adopt(call, state);
      case CLOSE -> owners.end(state, self, call.receiver(), ending(Verb.CLOSED, call));
      case MOVE ->
          giveContent(call, state, owners.moveOut(self, call.receiver(), ending(Verb.MOVED, call)));
      case MOVE_ARGUMENT -> giveContent(call, state, takeLast(call, state));
      case DETACH ->
          owners.moveOut(self, call.receiver(), ending(Verb.MOVED, call)).referent.pinned = true;
      case COPY -> copy(call, state, self);
      case COPY_ARGUMENT -> copy(call, state, Check.cellOf(state, call.lastValue()));
      case LOAD, LOAD_OR_MAKE, READ -> load(call, state, self);
      case GET -> get(call, state, self);
      case GET_OR_NULL -> getOrNull(call, state, self);
      case IS_PRESENT -> isPresent(call, state, self);
      case ASSIGN -> assign(call, state, self);
      case SWAP -> swap(call, state, self);
      case STORE -> store(call, state, self);
      case COMPARE_AND_SET -> {
        owners.read(self, call.at());
        Check.answer(check.split(state), call, false);
        Check.answer(state, call, true);
        store(call, state, self);
      }
      case ADD_TO_GROUP -> addToGroup(call, state, self);
      case DRAIN -> {
        check.note(self, Event.REMOVED);
        if (call.arguments().isEmpty() && self.status == Status.OWNED) {
          check.losses.noteGivenUp(self);
          self.status = Status.VACANT;
        }
      }
      case UNWIND -> check.construction.unwind(state);
      default -> {}
    }
  }

  private void adopt(Call call, State state) {
    Cell first = Check.cellOf(state, call.arguments().get(0).value());
    if (call.name().equals("adopt")) {
      checkNotLent(call, first);
      owners.escape(first);
    } else {
      takeLast(call, state).referent.pinned = true;
    }
    Check.give(state, call, Status.OWNED).presence = Presence.PRESENT;
  }

  private void checkNotLent(Call call, @Nullable Cell resource) {
    if (resource != null
        && resource.sort == Cell.Sort.TARGET
        && call.is(Call.Trait.CLOSEABLE_ARGUMENT)) {
      check.report(check.misuseMessages.targetIsClosed(resource, call.at()));
    }
  }

  private void copy(Call call, State state, @Nullable Cell source) {
    boolean isHandle = source != null && source.isHandle();
    if (source != null && isHandle) {
      owners.read(source, call.at());
    }
    boolean vacant = source != null && source.status == Status.VACANT;
    Cell copy = Check.give(state, call, vacant ? Status.VACANT : Status.OWNED);
    if (call.name().startsWith("try")) {
      copy.presence = Presence.CAST;
    } else if (!vacant
        && (isNeverEmpty(call) || (source != null && source.presence == Presence.PRESENT))) {
      copy.presence = Presence.PRESENT;
    } else {
      copy.presence = Presence.NOT_NULL;
    }
    if (source != null
        && !call.name().equals("weak")
        && (isHandle || source.referent.ending == null)) {
      copy.referent = source.referent;
    }
    // An object in hand, such as this, has an owner somewhere else.
    copy.referent.pinned |= source == null;
  }

  private void load(Call call, State state, Cell self) {
    owners.read(self, call.at());
    call.arguments().forEach(each -> check.lifetimes.use(state.get(each.value()), each.at()));
    if (call.effect() == Effect.LOAD_OR_MAKE) {
      fill(self, call);
    }
    if (call.effect() != Effect.READ) {
      Check.give(state, call, Status.OWNED).presence =
          isNeverEmpty(call) ? Presence.PRESENT : Presence.NOT_NULL;
    }
  }

  private void get(Call call, State state, Cell self) {
    owners.read(self, call.at());
    if (self.mayOwn()) {
      self.presence = Presence.PRESENT;
    }
    Var result = call.result();
    if (result != null && result.kind == Kind.OTHER) {
      Cell target = new Cell(Cell.Sort.TARGET, Status.UNKNOWN);
      target.presence = Presence.NOT_NULL;
      target.referent = self.referent;
      target.origin = call.at();
      state.bind(result, target);
    }
  }

  private void getOrNull(Call call, State state, Cell self) {
    Var result = call.result();
    if (result == null || result.kind != Kind.OTHER) {
      // A null test of the result would go unseen.
      owners.escape(self.keeper == Keeper.NOBODY ? self : null);
      return;
    }
    State absent = whereAbsent(call, state, self);
    if (absent != null) {
      absent.bind(result, new Cell(Cell.Sort.HANDLE, Status.NULL));
    }
    if (absent != state) {
      get(call, state, self);
    }
  }

  private void isPresent(Call call, State state, Cell self) {
    check.note(self, Event.ASKED);
    if (call.answer() == null) {
      return;
    }
    State absent = whereAbsent(call, state, self);
    if (absent != null) {
      Check.answer(absent, call, false);
    }
    if (absent != state) {
      self.presence = Presence.PRESENT;
      Check.answer(state, call, true);
    }
  }

  /** The state in which the receiver is empty: this one, a new one beside it, or none. */
  private @Nullable State whereAbsent(Call call, State state, Cell self) {
    if (!self.mayOwn()) {
      return state;
    }
    if (self.presence == Presence.PRESENT) {
      return null;
    }
    State absent = check.split(state);
    Cell asked = absent.get(call.receiver());
    for (Cell cell : absent.all()) {
      boolean isCopy =
          asked != null
              && asked.presence != Presence.CAST
              && cell.referent == asked.referent
              && cell.presence != Presence.PRESENT;
      if ((cell == asked || isCopy) && cell.mayOwn()) {
        cell.keeper =
            cell.status != Status.OWNED && cell.keeper == Keeper.NOBODY
                ? Keeper.OUTER
                : cell.keeper;
        cell.status = Status.VACANT;
        if (cell.container != null) {
          cell.container.hasVacancy = true;
        }
      }
    }
    return absent;
  }

  private void assign(Call call, State state, Cell self) {
    if (self == state.get(call.lastValue())) {
      return;
    }
    Cell content = takeLast(call, state);
    if (self.status != Status.BORROWED) {
      check.note(self, Event.CLOSED);
      check.losses.noteGivenUp(self);
    }
    Cell old = self.shallowCopy();
    owners.refill(self, content);
    if (old.status == Status.OWNED) {
      check.lifetimes.ownerEnded(state, old, ending(Verb.CLOSED, call));
    }
  }

  private void swap(Call call, State state, Cell self) {
    Cell other = Check.cellOf(state, call.lastValue());
    if (other == null || other == self) {
      return;
    }
    Cell mine = contentForSwap(self, call);
    Cell theirs = contentForSwap(other, call);
    owners.refill(self, theirs);
    owners.refill(other, mine);
  }

  private Cell contentForSwap(Cell handle, Call call) {
    Cell content = handle.shallowCopy();
    if (handle.keeper != Keeper.NOBODY || handle.status == Status.BORROWED) {
      check.note(handle, Event.CLOSED);
      content.origin = call.at();
      content.status = content.status == Status.BORROWED ? Status.UNKNOWN : content.status;
    }
    return content;
  }

  private void store(Call call, State state, Cell self) {
    owners.read(self, call.at());
    Cell content = takeLast(call, state);
    content.referent.pinned = true;
    if (content.status == Status.OWNED) {
      fill(self, call);
    } else {
      check.note(self, Event.CLOSED);
      owners.escape(self.keeper == Keeper.NOBODY ? self : null);
    }
    Check.give(state, call, Status.OWNED).presence = Presence.NOT_NULL;
  }

  private void addToGroup(Call call, State state, Cell self) {
    owners.read(self, call.at());
    Cell given = state.get(call.lastValue());
    checkNotLent(call, given);
    Cell content = takeLast(call, state);
    // A slot, group or map cannot be moved, so the group keeps that very one.
    if (given != null
        && given.status == Status.EMPTY
        && !check.source.isMovable(call.arguments().get(0).at())) {
      given.status = Status.BORROWED;
    }
    content.referent.pinned = true;
    fill(self, call);
    Cell lent = Check.give(state, call, Status.BORROWED);
    lent.referent = content.referent;
  }

  /** A slot, group or map has been given something to close. */
  private void fill(Cell holder, Call call) {
    if (holder.keeper != Keeper.NOBODY && holder.status != Status.BORROWED) {
      holder.status = Status.OWNED;
      holder.deposited = true;
      holder.origin = call.at();
    } else if (holder.status == Status.VACANT) {
      holder.status = Status.OWNED;
    }
  }

  /** Takes the last argument, and returns what it held. */
  private Cell takeLast(Call call, State state) {
    Cell source = Check.cellOf(state, call.lastValue());
    if (source == null || !source.isHandle()) {
      return new Cell(Cell.Sort.HANDLE, Status.UNKNOWN);
    }
    Tree at = call.arguments().get(call.arguments().size() - 1).at();
    Cell content =
        owners.moveOut(source, call.lastValue(), new Ending(Verb.TAKEN, at, call.name()));
    content.origin = call.at();
    return content;
  }

  private static void giveContent(Call call, State state, Cell content) {
    Cell result = Check.give(state, call, content.status);
    result.takeContentOf(content);
    result.origin = call.at();
  }

  private static boolean isNeverEmpty(Call call) {
    return KnownMethods.isNeverEmpty(call.name());
  }

  private static Ending ending(Verb verb, Call call) {
    return new Ending(verb, call.at(), call.name());
  }
}
