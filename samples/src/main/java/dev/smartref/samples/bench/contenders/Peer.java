package dev.smartref.samples.bench.contenders;

import java.util.Arrays;
import java.util.function.Supplier;

/**
 * A counter with no handles: the owner is the object itself. One JVM measures one peer, so the JIT
 * inlines the abstract methods.
 *
 * @param <T> the counted object
 */
abstract class Peer<T> implements Contender {
  private final T[] items;
  final T first;

  Peer(T[] items, Supplier<T> factory) {
    Arrays.setAll(items, index -> factory.get());
    this.items = items;
    first = items[0];
  }

  /** Adds an owner, reads the object's field, and removes the owner. */
  abstract int use(T item);

  @Override
  public final int copyAndClose() {
    return use(first);
  }

  @Override
  public final int visit(int index) {
    return use(items[index]);
  }
}
