package dev.smartref.model;

import java.util.ArrayList;
import java.util.List;

/** One step of a program over a few strong variables, as many weak ones, and a slot. */
record Instruction(Op op, int to, int from) {
  enum Op {
    MAKE,
    COPY,
    MOVE,
    ASSIGN,
    SWAP,
    CLOSE,
    WEAK,
    LOCK,
    COPY_WEAK,
    ASSIGN_WEAK,
    SWAP_WEAK,
    CLOSE_WEAK,
    /** Gives the object in {@code to} a copy of {@code from} to close, if that is an older one. */
    OWN,
    STORE,
    COMPARE_AND_SET,
    CLEAR_SLOT
  }

  /** Starts with objects to work on, and ends with everything closed. */
  static List<Instruction> withPrologueAndEpilogue(List<Instruction> body) {
    List<Instruction> program = new ArrayList<>(body);
    for (int i = 0; i < Model.VARIABLES; i++) {
      program.add(0, new Instruction(Op.MAKE, i, i));
      program.add(new Instruction(Op.CLOSE, i, i));
      program.add(new Instruction(Op.CLOSE_WEAK, i, i));
    }
    program.add(new Instruction(Op.CLEAR_SLOT, 0, 0));
    return program;
  }
}
