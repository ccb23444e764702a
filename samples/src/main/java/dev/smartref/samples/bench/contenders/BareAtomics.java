package dev.smartref.samples.bench.contenders;

import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/** The floor for a thread-safe count: a fetch-and-add each way, with no checks. */
final class BareAtomics extends Peer<BareAtomics.Item> {
  private static final AtomicLongFieldUpdater<Item> COUNT =
      AtomicLongFieldUpdater.newUpdater(Item.class, "count");

  static final class Item {
    int value = 1;
    volatile long count;
  }

  BareAtomics(int objects) {
    super(new Item[objects], Item::new);
  }

  @Override
  int use(Item item) {
    COUNT.getAndIncrement(item);
    int value = item.value;
    COUNT.getAndDecrement(item);
    return value;
  }

  @Override
  public int lockAndClose() {
    return copyAndClose();
  }

  @Override
  void drop(Item item) {
    if (COUNT.getAndDecrement(item) == 0) {
      item.value = 0;
    }
  }
}
