package dev.smartref.samples.bench.contenders;

import io.netty.util.AbstractReferenceCounted;
import io.netty.util.ReferenceCounted;
import org.jspecify.annotations.Nullable;

/** Netty's {@link AbstractReferenceCounted}. */
final class NettyCounts extends Peer<NettyCounts.Item> {
  static class Item extends AbstractReferenceCounted {
    int value = 1;

    @Override
    protected void deallocate() {
      value = 0;
    }

    @Override
    public ReferenceCounted touch(Object hint) {
      return this;
    }
  }

  private static final class Node extends Item {
    private final @Nullable Node left;
    private final @Nullable Node right;

    Node(int depth) {
      left = depth == 1 ? null : new Node(depth - 1);
      right = depth == 1 ? null : new Node(depth - 1);
    }

    @Override
    protected void deallocate() {
      super.deallocate();
      if (left != null && right != null) {
        right.release();
        left.release();
      }
    }
  }

  NettyCounts(int objects) {
    super(new Item[objects], Item::new);
  }

  @Override
  int use(Item item) {
    item.retain();
    try {
      return item.value;
    } finally {
      item.release();
    }
  }

  @Override
  public int copyCallAndClose() {
    Item item = first;
    item.retain();
    try {
      return Callee.call(item.value);
    } finally {
      item.release();
    }
  }

  @Override
  void drop(Item item) {
    item.release();
  }

  @Override
  public AutoCloseable tree(int depth) {
    return new Node(depth)::release;
  }
}
