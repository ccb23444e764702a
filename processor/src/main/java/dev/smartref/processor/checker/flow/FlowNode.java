package dev.smartref.processor.checker.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A step, and the steps that may follow it. */
public final class FlowNode {
  public final Op op;
  public final List<FlowNode> successors = new ArrayList<>(2);

  final List<FlowNode> predecessors = new ArrayList<>(2);
  int index;
  boolean halts;

  /** The numbers of the variables that a later step reads. */
  private int[] liveAfter = {};

  private int liveCount;

  FlowNode(Op op) {
    this.op = op;
  }

  /** Whether a later step reads the variable. */
  public boolean needs(Var var) {
    return Arrays.binarySearch(liveAfter, 0, liveCount, var.number) >= 0;
  }

  /** Variables must come in the order of their numbers. Returns false if it is needed already. */
  boolean addNeed(Var var) {
    if (liveCount > 0 && liveAfter[liveCount - 1] == var.number) {
      return false;
    }
    if (liveCount == liveAfter.length) {
      liveAfter = Arrays.copyOf(liveAfter, Math.max(4, 2 * liveCount));
    }
    liveAfter[liveCount++] = var.number;
    return true;
  }

  /** The next step, if no other path leads there and this one leads nowhere else. */
  public @Nullable FlowNode onlyNext() {
    return successors.size() == 1 && successors.get(0).predecessors.size() == 1
        ? successors.get(0)
        : null;
  }

  /** The place in the order of the source, in which a {@code finally} follows its {@code try}. */
  public int index() {
    return index;
  }

  /** Whether states can meet here: from two paths, or as the outcomes of a call. */
  public boolean merges() {
    return op instanceof Op.Join
        && (predecessors.size() != 1 || predecessors.get(0).op instanceof Invocation);
  }

  /** Whether a later step leads back here. */
  public boolean startsLoop() {
    return !predecessors.isEmpty() && predecessors.get(predecessors.size() - 1).index > index;
  }

  /** Whether every path from here ends in a {@link Op.Halt}. */
  public boolean halts() {
    return halts;
  }
}
