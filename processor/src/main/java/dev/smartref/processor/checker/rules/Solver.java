package dev.smartref.processor.checker.rules;

import dev.smartref.processor.checker.flow.Node;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.flow.TooTangled;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.state.Knowledge;
import dev.smartref.processor.checker.state.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Carries states along every path until no place sees a new one. Paths stay apart while they differ
 * in ownership, so that a flag or a null test can say which of them it is.
 */
final class Solver {
  /** The most states of ownership at one place. The manual names this bound. */
  private static final int MAX_STATES = 1000;

  /** From this many on, states that differ only in their flags keep just what they agree on. */
  private static final int MAX_VARIANTS = 8;

  private record Pending(Node node, State state) {}

  private final Check check;
  private final Steps steps;
  private final Deque<Pending> pending = new ArrayDeque<>();
  private final Map<Node, Map<Object, List<Map<Var, Knowledge>>>> seen = new HashMap<>();

  Solver(Check check) {
    this.check = check;
    this.steps = new Steps(check);
  }

  void solve(State initial) {
    pending.push(new Pending(check.graph.entry(), initial));
    for (Pending next; (next = pending.poll()) != null; ) {
      check.node = next.node();
      check.alternatives.clear();
      if (steps.take(next.node().op, next.state())) {
        goOn(next.node(), next.state());
      }
      for (State alternative : check.alternatives) {
        goOn(next.node(), alternative);
      }
    }
  }

  private void goOn(Node node, State state) {
    if (!isHalfAssumed(node)) {
      check.losses.settle(state, state.prune(node.liveAfter));
    }
    if (node.merges() && !isNew(node, state)) {
      return;
    }
    for (int index = node.successors.size() - 1; index >= 0; index--) {
      pending.push(new Pending(node.successors.get(index), index == 0 ? state : state.copy()));
    }
  }

  /** A test of several parts may yet show that the path does not exist, and so loses nothing. */
  private static boolean isHalfAssumed(Node node) {
    return node.op instanceof Op.Assumption
        && node.successors.size() == 1
        && node.successors.get(0).op instanceof Op.Assumption;
  }

  private boolean isNew(Node node, State state) {
    Map<Object, List<Map<Var, Knowledge>>> here =
        seen.computeIfAbsent(node, key -> new HashMap<>());
    List<Map<Var, Knowledge>> variants =
        here.computeIfAbsent(state.ownership(), key -> new ArrayList<>());
    if (here.size() > MAX_STATES) {
      throw new TooTangled(
          "its handles can be in more than " + MAX_STATES + " states at one place. Split it");
    }
    for (Map<Var, Knowledge> known : variants) {
      if (state.facts.entrySet().containsAll(known.entrySet())) {
        return false;
      }
    }
    if (variants.size() >= MAX_VARIANTS) {
      variants.forEach(known -> state.facts.entrySet().retainAll(known.entrySet()));
    }
    variants.add(Map.copyOf(state.facts));
    return true;
  }
}
