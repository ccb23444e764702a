package dev.smartref.leaks;

import dev.smartref.Ref;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import dev.smartref.UniqueRef;
import dev.smartref.annotation.Intrusive;
import java.util.ArrayList;
import java.util.List;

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
