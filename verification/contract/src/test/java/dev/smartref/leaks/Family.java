package dev.smartref.leaks;

import dev.smartref.Ref;
import dev.smartref.RefGroup;
import dev.smartref.RefMap;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import dev.smartref.UniqueRef;
import dev.smartref.annotation.Intrusive;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Classes that own each other, to leak. */
final class Family {
  private Family() {}

  @Intrusive(name = "Parent")
  static class Parent {
    final ChildRef child = ChildRef.empty();
    final List<Ref<?>> things = new ArrayList<>();
    final RefSlot<String> slot = RefSlot.atomic();
  }

  @Intrusive(name = "Child")
  static class Child {
    final ParentRef parent = ParentRef.empty();
    final UniqueRef<String> toy = UniqueRef.adopt("toy");
  }

  @Intrusive(name = "Shelf")
  static class Shelf {
    final Ref<?>[] small = new Ref<?>[64];
    final Ref<?>[] large = new Ref<?>[65];
    final List<Ref<?>> fullList = new ArrayList<>(Collections.nCopies(63, null));
    final List<Ref<?>> longList = new ArrayList<>(Collections.nCopies(64, null));
    final List<Ref<?>> locked = Collections.synchronizedList(new ArrayList<>());
    Optional<Ref<?>> optional = Optional.empty();
  }

  /** Large containers, and small ones that are large together. */
  @Intrusive(name = "Warehouse")
  static class Warehouse {
    final RefMap<Integer, Integer> map = RefMap.create();
    final RefGroup group = RefGroup.open();
    Ref<?>[][][] nested;

    void fill() {
      nested = new Ref<?>[32][32][32];
      for (int i = 0; i < 32 * 32 * 32; i++) {
        map.store(i, SharedRef.adopt(i));
        group.add(SharedRef.adopt(i));
        nested[i >> 10][(i >> 5) % 32][i % 32] = SharedRef.adopt(i);
      }
    }
  }

  static void leakShelf() {
    ShelfRef ref = ShelfRef.make();
    Shelf shelf = ref.get();
    shelf.small[0] = SharedRef.adopt(0);
    shelf.large[0] = SharedRef.adopt(0);
    Stream.of(shelf.fullList, shelf.longList, shelf.locked)
        .forEach(list -> list.add(SharedRef.adopt(0)));
    shelf.optional = Optional.of(SharedRef.adopt(0));
    ref.move();
  }

  static void leakCycle() {
    try (ParentRef parent = ParentRef.make();
        ChildRef child = ChildRef.make()) {
      parent.get().child.assign(child.copy());
      child.get().parent.assign(parent.copy());
    }
  }

  static void leakParent() {
    try (ParentRef parent = ParentRef.make()) {
      parent.get().child.assign(ChildRef.make());
      parent.get().things.addAll(List.of(SharedRef.adopt("one"), SharedRef.adopt("two")));
      parent.get().slot.store(SharedRef.adopt("current"));
      parent.copy();
    }
  }
}
