package dev.smartref.processor.checker.rules;

import dev.smartref.processor.checker.flow.FlowNode;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.flow.TooTangled;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.state.Knowledge;
import dev.smartref.processor.checker.state.State;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Carries states along every path until no place sees a new one. Paths stay apart while they differ
 * in ownership, so that a flag or a null test can say which of them it is. Places are taken in the
 * order of the source, so all the paths to a place have arrived before any goes on.
 */
final class Solver {
  /** The most states of ownership at one place. The manual names this bound. */
  private static final int MAX_STATES = 1000;

  /** From this many on, states that differ only in their flags keep just what they agree on. */
  private static final int MAX_VARIANTS = 16;

  private final Check check;
  private final StepRules steps;
  private final TreeMap<Integer, List<State>> waiting = new TreeMap<>();
  private final Map<FlowNode, Map<Object, List<Map<Var, Knowledge>>>> seen = new HashMap<>();

  Solver(Check check) {
    this.check = check;
    this.steps = new StepRules(check);
  }

  void solve() {
    waiting.put(0, List.of(check.state));
    for (Map.Entry<Integer, List<State>> next; (next = waiting.pollFirstEntry()) != null; ) {
      FlowNode node = check.graph.nodes().get(next.getKey());
      List<State> states = take(node, next.getValue());
      for (FlowNode only; !states.isEmpty() && (only = node.onlyNext()) != null; ) {
        node = only;
        states = take(node, states);
      }
      for (State state : states) {
        goOn(node, state);
      }
    }
  }

  private List<State> take(FlowNode node, List<State> states) {
    List<State> after = new ArrayList<>(states.size());
    for (State state : states) {
      take(node, state, after);
    }
    if (after.size() > MAX_STATES * MAX_VARIANTS) {
      throw tooManyStates();
    }
    return node.merges() ? newAt(node, after) : after;
  }

  private void take(FlowNode node, State state, List<State> after) {
    check.node = node;
    check.state = state;
    check.alternatives.clear();
    if (steps.take(node.op)) {
      check.alternatives.add(0, state);
    }
    for (State outcome : check.alternatives) {
      check.budget.spend(outcome.size());
      check.state = outcome;
      if (!isHalfAssumed(node) && outcome.keepOnly(node::needs)) {
        check.losses.settle();
      }
      after.add(outcome);
    }
  }

  private void goOn(FlowNode node, State state) {
    for (int index = node.successors.size() - 1; index >= 0; index--) {
      List<State> there =
          waiting.computeIfAbsent(node.successors.get(index).index(), key -> new ArrayList<>());
      there.add(index == 0 ? state : new State(state));
      if (index > 0) {
        check.budget.spend(4 * state.size());
      }
    }
  }

  /** A test of several parts may yet show that the path does not exist, and so loses nothing. */
  private static boolean isHalfAssumed(FlowNode node) {
    return node.op instanceof Op.Assumption
        && node.successors.size() == 1
        && node.successors.get(0).op instanceof Op.Assumption;
  }

  private List<State> newAt(FlowNode node, List<State> arriving) {
    if (arriving.size() == 1 && !node.startsLoop()) {
      return arriving;
    }
    Map<Object, List<State>> alike = new LinkedHashMap<>();
    for (State state : arriving) {
      check.budget.spend(8 * state.size());
      addTo(alike.computeIfAbsent(state.ownership(), key -> new ArrayList<>()), state);
    }
    // Only the start of a loop is reached again with what it has seen before.
    Map<Object, List<Map<Var, Knowledge>>> here =
        node.startsLoop() ? seen.computeIfAbsent(node, key -> new HashMap<>()) : new HashMap<>();
    List<State> fresh = new ArrayList<>();
    alike.forEach(
        (ownership, states) -> {
          List<Map<Var, Knowledge>> variants =
              here.computeIfAbsent(ownership, key -> new ArrayList<>());
          states.stream().filter(state -> isNew(state, variants, node)).forEach(fresh::add);
        });
    if (here.size() > MAX_STATES) {
      throw tooManyStates();
    }
    return fresh;
  }

  /** The two sides of a test that changed nothing else become one state again. */
  private void addTo(List<State> alike, State state) {
    for (State other : alike) {
      check.budget.spend(state.facts.size());
      Var opposed = onlyOpposedFact(state.facts, other.facts);
      if (opposed != null) {
        alike.remove(other);
        other.facts.remove(opposed);
        addTo(alike, other);
        return;
      }
    }
    alike.add(state);
    if (alike.size() > MAX_VARIANTS) {
      State first = alike.get(0);
      alike.forEach(each -> first.facts.entrySet().retainAll(each.facts.entrySet()));
      alike.subList(1, alike.size()).clear();
    }
  }

  private static @Nullable Var onlyOpposedFact(Map<Var, Knowledge> one, Map<Var, Knowledge> other) {
    if (one.size() != other.size()) {
      return null;
    }
    Var opposed = null;
    for (Map.Entry<Var, Knowledge> fact : one.entrySet()) {
      Knowledge there = other.get(fact.getKey());
      if (!fact.getValue().equals(there)) {
        if (opposed != null || there == null || !fact.getValue().isOppositeOf(there)) {
          return null;
        }
        opposed = fact.getKey();
      }
    }
    return opposed;
  }

  private boolean isNew(State state, List<Map<Var, Knowledge>> variants, FlowNode node) {
    for (Map<Var, Knowledge> known : variants) {
      check.budget.spend(known.size());
      if (state.facts.entrySet().containsAll(known.entrySet())) {
        return false;
      }
    }
    if (variants.size() >= MAX_VARIANTS) {
      variants.forEach(known -> state.facts.entrySet().retainAll(known.entrySet()));
    }
    if (node.startsLoop()) {
      check.budget.keep(state.size());
    }
    variants.add(Map.copyOf(state.facts));
    return true;
  }

  private static TooTangled tooManyStates() {
    return new TooTangled(
        "its handles can be in more than " + MAX_STATES + " states at one place. Split it");
  }
}
