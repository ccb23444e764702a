package dev.smartref.processor.checker.flow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Finds where each variable is still needed. States forget the others, which keeps them small and
 * lets paths merge, and an owner in a variable that nothing reads again has leaked.
 */
final class Liveness {
  private Liveness() {}

  static void compute(List<FlowNode> nodes, Budget budget) {
    Map<Var, List<FlowNode>> readers = new TreeMap<>();
    Set<Var> setFacts = new HashSet<>();
    for (FlowNode node : nodes) {
      for (Var var : node.op.reads()) {
        if (var != null) {
          readers.computeIfAbsent(var, unused -> new ArrayList<>()).add(node);
        }
      }
      if (node.op instanceof Op.SetFact set && set.constant() != null) {
        setFacts.add(set.fact());
      } else if (node.op instanceof Invocation call && call.answer() != null) {
        setFacts.add(call.answer());
      }
    }
    readers.forEach(
        (var, reading) -> {
          // The two sides of a lone test have nothing to tell each other.
          if (var.role != Var.Role.FACT || reading.size() > 2 || setFacts.contains(var)) {
            markBackFrom(reading, var, budget);
          }
        });
    for (int index = nodes.size() - 1; index >= 0; index--) {
      FlowNode node = nodes.get(index);
      boolean allHalt = !node.successors.isEmpty();
      for (FlowNode next : node.successors) {
        allHalt &= next.halts;
      }
      node.halts = allHalt || node.op instanceof Op.Halt;
    }
  }

  private static void markBackFrom(List<FlowNode> readers, Var var, Budget budget) {
    Deque<FlowNode> needing = new ArrayDeque<>(readers);
    for (FlowNode node; (node = needing.poll()) != null; ) {
      for (FlowNode before : node.predecessors) {
        budget.spend(2);
        if (before.addNeed(var) && !before.op.defines(var)) {
          needing.add(before);
        }
      }
    }
  }
}
