package dev.smartref.processor.checker.flow;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects the steps of a graph in the order of the source. */
final class Code {
  /** Only {@code finally} blocks inside {@code finally} blocks come near this. */
  private static final int MAX_STEPS = 200_000;

  final List<FlowNode> nodes = new ArrayList<>(List.of(label()));

  /** Null while no path leads here. */
  private @Nullable FlowNode last = nodes.get(0);

  private int steps;

  static FlowNode label() {
    return new FlowNode(new Op.Join());
  }

  void emit(Op op) {
    place(new FlowNode(op));
  }

  /** Continues at the node, which the path so far falls into. */
  void place(FlowNode node) {
    if (++steps > MAX_STEPS) {
      throw new TooTangled("it has more than " + MAX_STEPS + " steps");
    }
    branch(node);
    last = node.predecessors.isEmpty() ? null : node;
    if (last != null) {
      node.index = nodes.size();
      nodes.add(node);
    }
  }

  /** The path may go to the node, or go on. */
  void branch(FlowNode node) {
    if (last != null) {
      last.successors.add(node);
      node.predecessors.add(last);
    }
  }

  void jump(FlowNode node) {
    branch(node);
    last = null;
  }

  /** Adds a side path, which must end in a jump, and then goes on from the same point. */
  void fork(Runnable side) {
    FlowNode from = last;
    side.run();
    last = from;
  }

  /** Ends the path with a last step. */
  void end(Op op) {
    emit(op);
    last = null;
  }
}
