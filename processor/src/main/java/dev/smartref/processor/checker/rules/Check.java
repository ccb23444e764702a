package dev.smartref.processor.checker.rules;

import dev.smartref.processor.checker.findings.Finding;
import dev.smartref.processor.checker.findings.LossMessages;
import dev.smartref.processor.checker.findings.MisuseMessages;
import dev.smartref.processor.checker.findings.Report;
import dev.smartref.processor.checker.flow.Body;
import dev.smartref.processor.checker.flow.Call;
import dev.smartref.processor.checker.flow.Graph;
import dev.smartref.processor.checker.flow.Node;
import dev.smartref.processor.checker.flow.Usage;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.state.Cell;
import dev.smartref.processor.checker.state.Knowledge;
import dev.smartref.processor.checker.state.State;
import dev.smartref.processor.checker.state.Status;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The check of one body. It holds what the rules share. */
public final class Check {
  final Body body;
  final Source source;
  final Graph graph;
  final Ledger ledger;
  final boolean strict;
  final Usage usage = new Usage();
  final LossMessages lossMessages;
  final MisuseMessages misuseMessages;
  final Owners owners = new Owners(this);
  final Stores stores = new Stores(this);
  final Lifetimes lifetimes = new Lifetimes(this);
  final Carriers carriers = new Carriers(this);
  final Losses losses = new Losses(this);
  final Construction construction = new Construction(this);

  /** The step that is being taken. */
  Node node;

  /** The other outcomes of that step. */
  final List<State> alternatives = new ArrayList<>();

  private final Map<Finding, List<BooleanSupplier>> claims = new LinkedHashMap<>();

  private Check(Body body, Source source, Graph graph, Ledger ledger, boolean strict) {
    this.body = body;
    this.source = source;
    this.graph = graph;
    this.ledger = ledger;
    this.strict = strict;
    lossMessages = new LossMessages(source);
    misuseMessages = new MisuseMessages(source);
    node = graph.entry();
  }

  /** Adds the body's findings to the report, all or none. Returns what it does to the outside. */
  public static Usage run(
      Body body, Source source, Graph graph, Ledger ledger, boolean strict, Report report) {
    Check check = new Check(body, source, graph, ledger, strict);
    new Solver(check).solve(new Inputs(check).initialState());
    check.losses.finish();
    check.stores.finish();
    ledger.add(check.usage);
    check.claims.forEach(
        (finding, premises) ->
            report.add(finding, () -> premises.stream().anyMatch(BooleanSupplier::getAsBoolean)));
    return check.usage;
  }

  void report(Finding finding) {
    reportIf(() -> true, finding);
  }

  /** The premise is asked once the whole class has been seen. */
  void reportIf(BooleanSupplier premise, Finding finding) {
    claims.computeIfAbsent(finding, unused -> new ArrayList<>()).add(premise);
  }

  void note(Cell cell, Usage.Event event) {
    usage.add(cell.subject(), event);
  }

  /** Returns a copy of the state, for another outcome of the current step. */
  State split(State state) {
    State other = state.copy();
    alternatives.add(other);
    return other;
  }

  /** The variable's cell. A handle or container of which nothing is known gets one now. */
  static @Nullable Cell cellOf(State state, @Nullable Var var) {
    if (var != null && var.kind != Kind.OTHER && state.get(var) == null) {
      state.bind(var, newCell(var.kind, Status.UNKNOWN));
    }
    return state.get(var);
  }

  static Cell newCell(Kind kind, Status status) {
    return new Cell(kind == Kind.CONTAINER ? Cell.Sort.CONTAINER : Cell.Sort.HANDLE, status);
  }

  /**
   * Gives a call its result, unless that is of no interest. The caller may go on to describe it.
   */
  static Cell give(State state, Call call, Status status) {
    Var result = call.result();
    Cell cell = newCell(result == null ? Kind.OTHER : result.kind, status);
    cell.origin = call.at();
    if (result != null && result.kind != Kind.OTHER) {
      state.bind(result, cell);
    }
    return cell;
  }

  static void answer(State state, Call call, boolean value) {
    if (call.answer() != null) {
      state.facts.put(call.answer(), Knowledge.of(value));
    }
  }
}
