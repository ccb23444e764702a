package dev.smartref.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Ownership with no counts: an object is alive while something that is alive names it. */
final class Model {
  static final int VARIABLES = 3;
  static final int NONE = -1;

  final int[] strong = {NONE, NONE, NONE};
  final int[] weak = {NONE, NONE, NONE};
  int slot = NONE;

  /** For each object, the older ones that it owns. */
  final List<List<Integer>> children = new ArrayList<>();

  void execute(Instruction instruction) {
    int to = instruction.to();
    int from = instruction.from();
    switch (instruction.op()) {
      case MAKE -> {
        strong[to] = children.size();
        children.add(new ArrayList<>());
      }
      case COPY -> strong[to] = strong[from];
      case MOVE, ASSIGN -> strong[to] = take(strong, from);
      case SWAP -> swap(strong, to, from);
      case CLOSE -> strong[to] = NONE;
      case WEAK -> weak[to] = strong[from];
      case LOCK -> strong[to] = owners(weak[from]) > 0 ? weak[from] : NONE;
      case COPY_WEAK -> weak[to] = weak[from];
      case ASSIGN_WEAK -> weak[to] = take(weak, from);
      case SWAP_WEAK -> swap(weak, to, from);
      case CLOSE_WEAK -> weak[to] = NONE;
      case OWN -> {
        if (strong[from] != NONE && strong[from] < strong[to]) {
          children.get(strong[to]).add(strong[from]);
        }
      }
      case STORE -> slot = take(strong, from);
      case COMPARE_AND_SET -> slot = slot == strong[to] ? take(strong, from) : slot;
      case CLEAR_SLOT -> slot = NONE;
    }
  }

  int owners(int object) {
    if (object == NONE) {
      return 0;
    }
    int owners = occurrences(strong, object) + (slot == object ? 1 : 0);
    for (int parent = object + 1; parent < children.size(); parent++) {
      int held = Collections.frequency(children.get(parent), object);
      owners += held > 0 && owners(parent) > 0 ? held : 0;
    }
    return owners;
  }

  int observers(int object) {
    return object == NONE ? 0 : occurrences(weak, object);
  }

  private static int occurrences(int[] variables, int object) {
    return (int) IntStream.of(variables).filter(each -> each == object).count();
  }

  private static int take(int[] variables, int index) {
    int object = variables[index];
    variables[index] = NONE;
    return object;
  }

  private static void swap(int[] variables, int one, int other) {
    int object = variables[one];
    variables[one] = variables[other];
    variables[other] = object;
  }
}
