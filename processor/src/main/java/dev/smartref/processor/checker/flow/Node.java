package dev.smartref.processor.checker.flow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A step, and the steps that may follow it. */
public final class Node {
  public final Op op;
  public final List<Node> successors = new ArrayList<>(2);

  /** The variables that a later step reads. */
  public final Set<Var> liveAfter = new HashSet<>();

  final List<Node> predecessors = new ArrayList<>(2);
  int index;
  boolean halts;

  Node(Op op) {
    this.op = op;
  }

  /** The place in the order of the source, in which a {@code finally} follows its {@code try}. */
  public int index() {
    return index;
  }

  /** Whether states can meet here: from two paths, or as the two outcomes of a call. */
  public boolean merges() {
    return op instanceof Op.Join
        && (predecessors.size() != 1 || predecessors.get(0).op instanceof Call);
  }

  /** Whether every path from here ends in a {@link Op.Halt}. */
  public boolean halts() {
    return halts;
  }
}
