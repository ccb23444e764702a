package dev.smartref.processor.checker.rules;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Call;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Signatures.Passing;
import dev.smartref.processor.checker.state.Cell;
import dev.smartref.processor.checker.state.State;
import dev.smartref.processor.checker.state.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Objects that carry a handle, a lent object or a function out of a method. Many of their methods
 * never touch what they carry, so they are judged only when they are returned.
 */
final class Carriers {
  /** A loop that wraps its own result would otherwise never settle. */
  private static final int MAX_CARRIED = 4;

  private final Check check;

  Carriers(Check check) {
    this.check = check;
  }

  /** Makes the result of a call that carries its arguments. */
  void build(Call call, State state, @Nullable Cell receiver) {
    List<Cell> carried =
        new ArrayList<>(receiver != null && isCarrier(receiver) ? receiver.captures : List.of());
    for (Call.Argument argument : call.arguments()) {
      Cell value = state.get(argument.value());
      if (value != null && isKept(argument, value)) {
        carried.addAll(isCarrier(value) ? value.captures : List.of(value));
      }
    }
    Var result = call.result();
    if (result != null && result.kind == Kind.OTHER && !carried.isEmpty()) {
      state.bind(result, carrierOf(carried));
    }
  }

  /** A local collection is given a value. The first stands for all, so that a loop settles. */
  void add(State state, Var collection, Cell value) {
    if (state.get(collection) == null && (value.sort == Cell.Sort.TARGET || isCarrier(value))) {
      state.bind(collection, carrierOf(isCarrier(value) ? value.captures : List.of(value)));
    }
  }

  /** What a collection carries is unknown once anything has been taken out of it. */
  void forgetIfDrained(Call call, @Nullable Cell receiver) {
    if (receiver != null
        && isCarrier(receiver)
        && Stream.of("clear", "remove", "retain", "poll", "pop")
            .anyMatch(call.name()::startsWith)) {
      receiver.captures = List.of();
    }
  }

  void checkReturned(Cell carrier, Tree at) {
    for (Cell carried : carrier.captures) {
      if (!carried.isHandle()) {
        check.lifetimes.use(carried, at);
      } else if (carried.status == Status.EMPTY) {
        check.report(check.misuseMessages.emptiedWhileStored(carried, at));
      }
    }
  }

  private static boolean isKept(Call.Argument argument, Cell value) {
    return value.isHandle()
        ? argument.passing() == Passing.UNKNOWN
        : value.sort != Cell.Sort.CONTAINER;
  }

  private static boolean isCarrier(Cell cell) {
    return cell.sort == Cell.Sort.CARRIER;
  }

  private static Cell carrierOf(List<Cell> carried) {
    Cell carrier = new Cell(Cell.Sort.CARRIER, Status.UNKNOWN);
    carrier.presence = Cell.Presence.NOT_NULL;
    carrier.captures = List.copyOf(carried.subList(0, Math.min(carried.size(), MAX_CARRIED)));
    return carrier;
  }
}
