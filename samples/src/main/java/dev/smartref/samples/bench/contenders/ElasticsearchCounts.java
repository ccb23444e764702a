package dev.smartref.samples.bench.contenders;

import org.elasticsearch.core.AbstractRefCounted;
import org.jspecify.annotations.Nullable;

/** Elasticsearch's {@link AbstractRefCounted}. */
final class ElasticsearchCounts extends Peer<ElasticsearchCounts.Item> {
  static class Item extends AbstractRefCounted {
    int value = 1;

    @Override
    protected void closeInternal() {
      value = 0;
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
    protected void closeInternal() {
      super.closeInternal();
      if (left != null && right != null) {
        right.decRef();
        left.decRef();
      }
    }
  }

  ElasticsearchCounts(int objects) {
    super(new Item[objects], Item::new);
  }

  @Override
  int use(Item item) {
    item.incRef();
    return readAndRelease(item);
  }

  @Override
  public int lockAndClose() {
    return first.tryIncRef() ? readAndRelease(first) : 0;
  }

  @Override
  void drop(Item item) {
    item.decRef();
  }

  @Override
  public AutoCloseable tree(int depth) {
    return new Node(depth)::decRef;
  }

  private static int readAndRelease(Item item) {
    try {
      return item.value;
    } finally {
      item.decRef();
    }
  }
}
