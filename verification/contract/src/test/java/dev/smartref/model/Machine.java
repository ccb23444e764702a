package dev.smartref.model;

import dev.smartref.Handle;
import dev.smartref.Ref;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import dev.smartref.Weak;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import dev.smartref.kinds.SameKind;
import dev.smartref.kinds.SlotKind;
import dev.smartref.kinds.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs a program on real handles. */
final class Machine {
  private final Kind kind;
  private final boolean exactCounts;
  private final List<Ref<Probe>> strong;
  private final List<Weak<Probe>> weak;
  private final RefSlot<Probe> slot;
  private final List<Life> lives = new ArrayList<>();
  private final List<List<Ref<Probe>>> children = new ArrayList<>();

  Machine(Kind kind, SlotKind slots) {
    this.kind = kind;
    exactCounts = !kind.has(Trait.APPROXIMATE) && slots == SlotKind.ATOMIC;
    strong = Stream.generate(kind::empty).limit(Model.VARIABLES).toList();
    weak = strong.stream().map(Ref::weak).toList();
    slot = slots.empty();
  }

  void execute(Instruction instruction) {
    Ref<Probe> to = strong.get(instruction.to());
    Ref<Probe> from = strong.get(instruction.from());
    Weak<Probe> weakTo = weak.get(instruction.to());
    Weak<Probe> weakFrom = weak.get(instruction.from());
    switch (instruction.op()) {
      case MAKE -> SameKind.assign(to, make());
      case COPY -> SameKind.assign(to, from.copy());
      case MOVE -> SameKind.assign(to, from.move());
      case ASSIGN -> SameKind.assign(to, from);
      case SWAP -> SameKind.swap(to, from);
      case CLOSE -> to.close();
      case WEAK -> SameKind.assign(weakTo, from.weak());
      case LOCK -> SameKind.assign(to, weakFrom.lock());
      case COPY_WEAK -> SameKind.assign(weakTo, weakFrom.copy());
      case ASSIGN_WEAK -> SameKind.assign(weakTo, weakFrom);
      case SWAP_WEAK -> SameKind.swap(weakTo, weakFrom);
      case CLOSE_WEAK -> weakTo.close();
      case OWN -> {
        if (from.isPresent() && objectOf(from) < objectOf(to)) {
          children.get(objectOf(to)).add(from.copy());
        }
      }
      case STORE -> slot.store(from);
      case COMPARE_AND_SET -> slot.compareAndSet(to, from);
      case CLEAR_SLOT -> slot.store(SharedRef.empty());
    }
  }

  void assertMatches(Model model) {
    for (int i = 0; i < Model.VARIABLES; i++) {
      check("target", objectOf(strong.get(i)), model.strong[i]);
      assertCounts(strong.get(i), model, model.strong[i]);
      assertCounts(weak.get(i), model, model.weak[i]);
    }
    try (Ref<Probe> loaded = slot.load()) {
      check("slot", objectOf(loaded), model.slot);
    }
    for (int object = 0; object < lives.size(); object++) {
      boolean dead = model.owners(object) == 0;
      boolean deallocated = dead && model.observers(object) == 0 && kind.has(Trait.DEALLOCATOR);
      check("destructions", lives.get(object).destructions(), dead ? 1 : 0);
      check("deallocations", lives.get(object).deallocations(), deallocated ? 1 : 0);
    }
  }

  private void assertCounts(Handle handle, Model model, int object) {
    int limit = exactCounts ? Integer.MAX_VALUE : 1;
    check("useCount", Math.min(limit, handle.useCount()), Math.min(limit, model.owners(object)));
    check("weakCount", handle.weakCount(), model.observers(object));
  }

  private void check(String what, int actual, int expected) {
    if (actual != expected) {
      throw new AssertionError(
          kind + ": " + what + " is " + actual + ", but the model says " + expected);
    }
  }

  private Ref<Probe> make() {
    List<Ref<Probe>> owned = new ArrayList<>();
    Life life = new Life().onDestroy(() -> owned.forEach(Ref::close));
    children.add(owned);
    lives.add(life);
    return kind.make(life);
  }

  private int objectOf(Ref<Probe> ref) {
    return ref.isPresent() ? lives.indexOf(ref.get().life()) : Model.NONE;
  }
}
