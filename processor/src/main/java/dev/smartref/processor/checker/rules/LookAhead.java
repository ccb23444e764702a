package dev.smartref.processor.checker.rules;

import dev.smartref.processor.checker.flow.FlowNode;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.state.Knowledge;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds out how a path that has lost an owner goes on, as far as its flags tell. */
final class LookAhead {
  private static final int MAX_STEPS = 100;

  private int steps;

  private LookAhead() {}

  /** Whether every way on ends the program or contradicts an assertion. */
  static boolean onlyHalts(FlowNode node, Map<Var, Knowledge> facts) {
    return node.halts() || (!facts.isEmpty() && new LookAhead().haltsAfter(node, facts));
  }

  /** The jump or failure that the path comes to first, if it comes to one soon. */
  static @Nullable Op exitAfter(FlowNode start, Map<Var, Knowledge> facts) {
    FlowNode node = start;
    for (int step = 0; node != null && step < MAX_STEPS; step++) {
      if (node.op instanceof Op.Leave
          || node.op instanceof Op.Throw
          || node.op instanceof Op.Fail) {
        return node.op;
      }
      if (node.op instanceof Op.Repeat) {
        return null;
      }
      node =
          node.successors.stream()
              .filter(next -> isUsual(next) && isPossible(next, facts))
              .findFirst()
              .orElse(null);
    }
    return null;
  }

  private boolean haltsAfter(FlowNode node, Map<Var, Knowledge> facts) {
    if (node.successors.isEmpty() || ++steps > MAX_STEPS || node.op instanceof Op.Repeat) {
      return false;
    }
    Map<Var, Knowledge> known = facts;
    if (node.op instanceof Op.SetFact set) {
      known = new HashMap<>(facts);
      Assumptions.apply(set, known);
    }
    for (FlowNode next : node.successors) {
      if (!next.halts() && isPossible(next, known) && !haltsAfter(next, known)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isPossible(FlowNode node, Map<Var, Knowledge> facts) {
    if (!(node.op instanceof Op.Assume assume)) {
      return true;
    }
    Knowledge known = facts.get(assume.value());
    return known == null || known.assuming(assume.constant(), assume.equal()) != null;
  }

  private static boolean isUsual(FlowNode node) {
    return !(node.halts()
        || node.op instanceof Op.Forget
        || (node.op instanceof Op.Throw failure && failure.thrower() != null));
  }
}
