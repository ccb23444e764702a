package dev.smartref.samples.bench.contenders;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * A counter with no handles: the owner is the object itself. One JVM measures one peer, so the JIT
 * inlines the abstract methods.
 *
 * @param <T> the counted object
 */
abstract class Peer<T> implements Contender {
  private final Supplier<T> factory;
  private final T[] items;
  final T first;

  Peer(T[] items, Supplier<T> factory) {
    Arrays.setAll(items, index -> factory.get());
    this.factory = factory;
    this.items = items;
    first = items[0];
  }

  /** Adds an owner, reads the object's field, and removes the owner. */
  abstract int use(T item);

  /** Removes an owner. */
  abstract void drop(T item);

  @Override
  public final Object makeAndClose() {
    T item = factory.get();
    drop(item);
    return item;
  }

  @Override
  public final Object liveBriefly() {
    T item = factory.get();
    use(item);
    drop(item);
    return item;
  }

  @Override
  public final AutoCloseable list(int owners) {
    List<T> all = new ArrayList<>();
    for (int i = 0; i < owners; i++) {
      all.add(factory.get());
    }
    return () -> {
      for (T item : all) {
        drop(item);
      }
    };
  }

  @Override
  public final int copyAndClose() {
    return use(first);
  }

  @Override
  public final int visit(int index) {
    return use(items[index]);
  }
}
