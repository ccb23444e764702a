package dev.smartref.samples.bench.contenders;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import org.apache.lucene.search.ReferenceManager;
import org.apache.lucene.util.RefCount;
import org.jspecify.annotations.Nullable;

/** Lucene's {@link RefCount}, and its {@link ReferenceManager} as the slot. */
final class LuceneCounts extends Peer<LuceneCounts.Item> {
  /** It is its own resource, which spares Lucene a third object. */
  static class Item extends RefCount<String> {
    int value = 1;

    Item() {
      super("");
    }

    @Override
    protected void release() {
      value = 0;
    }

    final void drop() {
      try {
        decRef();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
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
    protected void release() {
      super.release();
      if (left != null && right != null) {
        right.drop();
        left.drop();
      }
    }
  }

  /** Manages a count that refuses to rise from zero, as an index reader's does. */
  private static final class Manager extends ReferenceManager<AtomicInteger> {
    Manager() {
      current = new AtomicInteger(1);
    }

    @Override
    protected boolean tryIncRef(AtomicInteger count) {
      for (int seen; (seen = count.get()) > 0; ) {
        if (count.compareAndSet(seen, seen + 1)) {
          return true;
        }
      }
      return false;
    }

    @Override
    protected void decRef(AtomicInteger count) {
      count.decrementAndGet();
    }

    @Override
    protected int getRefCount(AtomicInteger count) {
      return count.get();
    }

    @Override
    protected @Nullable AtomicInteger refreshIfNeeded(AtomicInteger count) {
      return null;
    }
  }

  LuceneCounts(int objects) {
    super(new Item[objects], Item::new);
  }

  @Override
  int use(Item item) {
    item.incRef();
    try {
      return item.value;
    } finally {
      item.drop();
    }
  }

  @Override
  void drop(Item item) {
    item.drop();
  }

  @Override
  public AutoCloseable tree(int depth) {
    return new Node(depth)::drop;
  }

  @Override
  public IntSupplier slotReader(boolean readMostly) {
    Manager manager = new Manager();
    return () -> {
      try {
        manager.release(manager.acquire());
        return 1;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }
}
