package dev.smartref.model;

import dev.smartref.kinds.Kind;
import dev.smartref.kinds.SlotKind;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class RandomProgramsTest {
  @Property(seed = "20260101", tries = 300)
  void everyKindFollowsTheModel(
      @ForAll SlotKind slots, @ForAll("programs") List<Instruction> program) {
    for (Kind kind : Kind.values()) {
      Machine machine = new Machine(kind, slots);
      Model model = new Model();
      for (Instruction instruction : Instruction.withPrologueAndEpilogue(program)) {
        machine.execute(instruction);
        model.execute(instruction);
        machine.assertMatches(model);
      }
    }
  }

  @Provide
  Arbitrary<List<Instruction>> programs() {
    Arbitrary<Integer> variable = Arbitraries.integers().between(0, Model.VARIABLES - 1);
    return Combinators.combine(Arbitraries.of(Instruction.Op.class), variable, variable)
        .as(Instruction::new)
        .list()
        .ofMinSize(10)
        .ofMaxSize(80);
  }
}
