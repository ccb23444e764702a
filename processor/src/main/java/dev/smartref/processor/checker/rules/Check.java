package dev.smartref.processor.checker.rules;

import dev.smartref.processor.checker.findings.Finding;
import dev.smartref.processor.checker.findings.FindingList;
import dev.smartref.processor.checker.findings.LossMessages;
import dev.smartref.processor.checker.findings.MisuseMessages;
import dev.smartref.processor.checker.findings.UntrackedMessages;
import dev.smartref.processor.checker.flow.Body;
import dev.smartref.processor.checker.flow.Budget;
import dev.smartref.processor.checker.flow.FlowNode;
import dev.smartref.processor.checker.flow.Graph;
import dev.smartref.processor.checker.flow.Neighbours;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.state.State;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Summary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** The check of one body. It holds what the rules share. */
public final class Check {
  final Body body;
  final Context context;
  final Source source;
  final Graph graph;
  final Budget budget;
  final LossMessages lossMessages;
  final MisuseMessages misuseMessages;
  final UntrackedMessages untrackedMessages;

  /** What the body does, on any path, to what it does not own. */
  final Summary seen;

  final Guesses guesses;
  final Inference inference;
  final Owners owners;
  final HandleRules handles;
  final Parts parts;
  final ElementReads elements;
  final Containers containers;
  final Closures closures;
  final Stores stores;
  final Lifetimes lifetimes;
  final Losses losses;
  final Constructors construction;
  final Delegation delegation;
  final Results results;
  final FieldReads fieldReads;

  /** The step that is being taken, and the state that it changes. */
  FlowNode node;

  State state = new State();

  /** The other outcomes of that step. */
  final List<State> alternatives = new ArrayList<>();

  private final Summary.Builder effects = new Summary.Builder();
  private final Map<Finding, Set<BooleanSupplier>> claims = new LinkedHashMap<>();

  private Check(Body body, Context context, Graph graph, Budget budget) {
    this.body = body;
    this.context = context;
    this.source = context.source();
    this.graph = graph;
    this.budget = budget;
    node = graph.nodes().get(0);
    seen = effects.build();
    lossMessages = new LossMessages(source);
    misuseMessages = new MisuseMessages(source);
    untrackedMessages = new UntrackedMessages(source);
    guesses = new Guesses(this);
    inference = new Inference(this);
    owners = new Owners(this);
    handles = new HandleRules(this);
    parts = new Parts(this);
    elements = new ElementReads(this);
    containers = new Containers(this);
    closures = new Closures(this);
    stores = new Stores(this);
    lifetimes = new Lifetimes(this);
    losses = new Losses(this);
    construction = new Constructors(this);
    delegation = new Delegation(this);
    results = new Results(this);
    fieldReads = new FieldReads(this);
  }

  /** Adds the body's findings to the report, all or none. Returns what it does to the outside. */
  public static Summary run(Body body, Context context, Neighbours neighbours, FindingList report) {
    Budget budget = new Budget();
    Check check =
        new Check(body, context, Graph.of(body, context.source(), neighbours, budget), budget);
    new Inputs(check).describe();
    new Solver(check).solve();
    check.losses.finish();
    check.stores.finish();
    new CloseMethods(check).finish();
    context.fields().add(check.seen);
    check.claims.forEach(
        (finding, premises) ->
            report.add(finding, () -> premises.stream().anyMatch(BooleanSupplier::getAsBoolean)));
    return check.inference.summary();
  }

  void report(Finding finding) {
    reportIf(() -> true, finding);
  }

  /** The premise is asked once the whole class has been seen. */
  void reportIf(BooleanSupplier premise, Finding finding) {
    claims.computeIfAbsent(finding, unused -> new LinkedHashSet<>()).add(premise);
  }

  void note(@Nullable Object subject, Effect effect) {
    effects.add(subject, effect);
  }

  void noteKeptIn(Object subject, VariableElement field) {
    effects.add(subject, Effect.KEEP_IN_FIELD).field(subject, field);
  }

  /** Runs the rest of another outcome of the current step, which says whether it can happen. */
  void otherwise(BooleanSupplier outcome) {
    State first = state;
    budget.spend(state.size());
    state = new State(first);
    if (outcome.getAsBoolean()) {
      alternatives.add(state);
    }
    state = first;
  }
}
