package dev.smartref.samples.bench.contenders;

import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Generated handles with confined counts. It repeats {@link IntrusiveHandles}, because each must
 * call its own generated classes directly.
 */
@SuppressWarnings("try")
final class ConfinedHandles implements Contender {
  @Intrusive(name = "Confined", confined = true)
  static class Item {
    int value = 1;

    @Destructor
    void release() {
      value = 0;
    }
  }

  @Intrusive(name = "ConfinedNode", confined = true)
  static class Node extends Item {
    final ConfinedNodeRef left;
    final ConfinedNodeRef right;

    Node(int depth) {
      left = depth == 1 ? ConfinedNodeRef.empty() : ConfinedNodeRef.make(depth - 1);
      right = depth == 1 ? ConfinedNodeRef.empty() : ConfinedNodeRef.make(depth - 1);
    }
  }

  @Intrusive(name = "ConfinedList", confined = true)
  static class Items {
    final List<ConfinedRef> all = new ArrayList<>();

    Items(int owners) {
      for (int i = 0; i < owners; i++) {
        all.add(ConfinedRef.make());
      }
    }
  }

  private final ConfinedRef[] items;
  private final ConfinedRef first;
  private final ConfinedWeak weak;

  ConfinedHandles(int objects) {
    items = Stream.generate(ConfinedRef::make).limit(objects).toArray(ConfinedRef[]::new);
    first = items[0];
    weak = first.weak();
  }

  @Override
  @SuppressWarnings("HandleDangling") // Only JMH gets the object, so that the JIT must make it.
  public Object makeAndClose() {
    try (ConfinedRef made = ConfinedRef.make()) {
      return made.get();
    }
  }

  @Override
  @SuppressWarnings("HandleDangling") // Only JMH gets the object, so that the JIT must make it.
  public Object liveBriefly() {
    try (ConfinedRef made = ConfinedRef.make();
        ConfinedRef copy = made.copy()) {
      return copy.get();
    }
  }

  @Override
  public int copyAndClose() {
    try (ConfinedRef copy = first.copy()) {
      return copy.get().value;
    }
  }

  @Override
  @SuppressWarnings("HandleEmpty") // Only JMH gets the handle, so that the JIT must make it.
  public Object copyAndCloseEscaping() {
    try (ConfinedRef copy = first.copy()) {
      return copy;
    }
  }

  @Override
  public int copyCallAndClose() {
    try (ConfinedRef copy = first.copy()) {
      return Callee.call(copy.get().value);
    }
  }

  @Override
  public int lockAndClose() {
    try (ConfinedRef locked = weak.lock()) {
      return locked.get().value;
    }
  }

  @Override
  public int visit(int index) {
    try (ConfinedRef copy = items[index].copy()) {
      return copy.get().value;
    }
  }

  @Override
  public AutoCloseable list(int owners) {
    return ConfinedListRef.make(owners);
  }

  @Override
  public AutoCloseable tree(int depth) {
    return ConfinedNodeRef.make(depth);
  }
}
