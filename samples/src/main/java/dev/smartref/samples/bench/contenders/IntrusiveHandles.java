package dev.smartref.samples.bench.contenders;

import dev.smartref.LeakScope;
import dev.smartref.Ref;
import dev.smartref.RefSlot;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Guarded;
import dev.smartref.annotation.Intrusive;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

/** Generated handles with atomic counts. */
@SuppressWarnings("try")
final class IntrusiveHandles implements Contender {
  @Intrusive(name = "Atomic")
  static class Item {
    int value = 1;

    @Destructor
    void release() {
      value = 0;
    }
  }

  @Intrusive(name = "AtomicNode")
  static class Node extends Item {
    final AtomicNodeRef left;
    final AtomicNodeRef right;

    Node(int depth) {
      left = depth == 1 ? AtomicNodeRef.empty() : AtomicNodeRef.make(depth - 1);
      right = depth == 1 ? AtomicNodeRef.empty() : AtomicNodeRef.make(depth - 1);
    }
  }

  @Intrusive(name = "AtomicList")
  static class Items {
    final List<AtomicRef> all = new ArrayList<>();

    Items(int owners) {
      for (int i = 0; i < owners; i++) {
        all.add(AtomicRef.make());
      }
    }
  }

  @Guarded
  @Intrusive(name = "AtomicGuarded")
  static class GuardedItem extends Item {
    int read() {
      return value;
    }

    int readAndCall() {
      return Callee.call(value);
    }
  }

  private final AtomicGuardedRef guarded = LeakScope.ignore(AtomicGuardedRef.make());
  private final AtomicRef[] items;
  private final AtomicRef first;
  private final AtomicWeak weak;
  private final AtomicRef derived = LeakScope.ignore(AtomicRef.take(AtomicNodeRef.make(1)));

  IntrusiveHandles(int objects) {
    items = Stream.generate(AtomicRef::make).limit(objects).toArray(AtomicRef[]::new);
    first = items[0];
    weak = first.weak();
  }

  @Override
  @SuppressWarnings("HandleDangling") // Only JMH gets the object, so that the JIT must make it.
  public Object makeAndClose() {
    try (AtomicRef made = AtomicRef.make()) {
      return made.get();
    }
  }

  @Override
  @SuppressWarnings("HandleDangling") // Only JMH gets the object, so that the JIT must make it.
  public Object liveBriefly() {
    try (AtomicRef made = AtomicRef.make();
        AtomicRef copy = made.copy()) {
      return copy.get();
    }
  }

  @Override
  public int copyAndClose() {
    try (AtomicRef copy = first.copy()) {
      return copy.get().value;
    }
  }

  @Override
  public int copyAndCloseThroughBase() {
    try (AtomicRef copy = derived.copy()) {
      return copy.get().value;
    }
  }

  @Override
  @SuppressWarnings("HandleEmpty") // Only JMH gets the handle, so that the JIT must make it.
  public Object copyAndCloseEscaping() {
    try (AtomicRef copy = first.copy()) {
      return copy;
    }
  }

  @Override
  public int copyCallAndClose() {
    try (AtomicRef copy = first.copy()) {
      return Callee.call(copy.get().value);
    }
  }

  @Override
  public int callGuarded() {
    return guarded.get().read();
  }

  @Override
  public int callGuardedAroundCall() {
    return guarded.get().readAndCall();
  }

  @Override
  public int lockAndClose() {
    try (AtomicRef locked = weak.lock()) {
      return locked.get().value;
    }
  }

  @Override
  public int visit(int index) {
    try (AtomicRef copy = items[index].copy()) {
      return copy.get().value;
    }
  }

  @Override
  public AutoCloseable list(int owners) {
    return AtomicListRef.make(owners);
  }

  @Override
  public AutoCloseable tree(int depth) {
    return AtomicNodeRef.make(depth);
  }

  @Override
  public IntSupplier slotReader(boolean readMostly) {
    RefSlot<Item> slot =
        LeakScope.ignore(
            readMostly ? RefSlot.readMostly(first.copy()) : RefSlot.atomic(first.copy()));
    return () -> {
      try (Ref<Item> loaded = slot.load()) {
        return loaded.get().value;
      }
    };
  }
}
