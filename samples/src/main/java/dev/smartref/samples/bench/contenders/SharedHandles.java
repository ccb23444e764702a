package dev.smartref.samples.bench.contenders;

import dev.smartref.LeakScope;
import dev.smartref.Ref;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import dev.smartref.SharedWeak;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;

/** Control blocks. */
@SuppressWarnings("try")
final class SharedHandles implements Contender {
  private static class Item implements AutoCloseable {
    int value = 1;

    @Override
    public void close() {
      value = 0;
    }
  }

  private static final class Node extends Item {
    private final SharedRef<Node> left;
    private final SharedRef<Node> right;

    Node(int depth) {
      left = depth == 1 ? SharedRef.empty() : SharedRef.adopt(new Node(depth - 1));
      right = depth == 1 ? SharedRef.empty() : SharedRef.adopt(new Node(depth - 1));
    }

    @Override
    public void close() {
      super.close();
      right.close();
      left.close();
    }
  }

  private final SharedRef<Item>[] items;
  private final SharedRef<Item> first;
  private final SharedWeak<Item> weak;

  @SuppressWarnings("unchecked")
  SharedHandles(int objects) {
    items = (SharedRef<Item>[]) new SharedRef<?>[objects];
    Arrays.setAll(items, index -> SharedRef.adopt(new Item()));
    first = items[0];
    weak = first.weak();
  }

  @Override
  @SuppressWarnings("HandleDangling") // Only JMH gets the object, so that the JIT must make it.
  public Object makeAndClose() {
    try (SharedRef<Item> made = SharedRef.adopt(new Item())) {
      return made.get();
    }
  }

  @Override
  @SuppressWarnings("HandleDangling") // Only JMH gets the object, so that the JIT must make it.
  public Object liveBriefly() {
    try (SharedRef<Item> made = SharedRef.adopt(new Item());
        SharedRef<Item> copy = made.copy()) {
      return copy.get();
    }
  }

  @Override
  public int copyAndClose() {
    try (SharedRef<Item> copy = first.copy()) {
      return copy.get().value;
    }
  }

  @Override
  @SuppressWarnings("HandleEmpty") // Only JMH gets the handle, so that the JIT must make it.
  public Object copyAndCloseEscaping() {
    try (SharedRef<Item> copy = first.copy()) {
      return copy;
    }
  }

  @Override
  public int copyCallAndClose() {
    try (SharedRef<Item> copy = first.copy()) {
      return Callee.call(copy.get().value);
    }
  }

  @Override
  public int lockAndClose() {
    try (SharedRef<Item> locked = weak.lock()) {
      return locked.get().value;
    }
  }

  @Override
  public int visit(int index) {
    try (SharedRef<Item> copy = items[index].copy()) {
      return copy.get().value;
    }
  }

  @Override
  public AutoCloseable list(int owners) {
    List<SharedRef<Item>> all = new ArrayList<>();
    for (int i = 0; i < owners; i++) {
      all.add(SharedRef.adopt(new Item()));
    }
    return SharedRef.adopt(all, list -> list.forEach(SharedRef::close));
  }

  @Override
  public AutoCloseable tree(int depth) {
    return SharedRef.adopt(new Node(depth));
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
