package dev.smartref.samples.bench.jobs;

import dev.smartref.Ref;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import dev.smartref.samples.bench.contenders.Column;
import java.io.IOException;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.apache.lucene.search.ReferenceManager;

/**
 * Threads search one index of 4,096 numbers. One search in about 4,096 first replaces the index.
 */
public abstract class Index implements AutoCloseable {
  private static final long[] NUMBERS = Sorted.numbers(4096, 1);
  private static final int SEARCHES_PER_REPLACEMENT = 4096;

  private Index() {}

  public static Index of(Column column) {
    return switch (column) {
      case INTRUSIVE -> new WithHandles(() -> BlockRef.make(NUMBERS));
      case SHARED -> new WithHandles(() -> SharedRef.adopt(new Sorted(NUMBERS), Sorted::free));
      case LUCENE -> new WithLucene();
      default -> throw new IllegalArgumentException(column + " does not do this job");
    };
  }

  /** Does one search, with the calling thread's own generator. */
  public final int run(SplittableRandom random) throws IOException {
    long number = random.nextLong();
    if (number % SEARCHES_PER_REPLACEMENT == 0) {
      replace();
    }
    return search(number);
  }

  @Override
  public void close() {}

  abstract void replace() throws IOException;

  abstract int search(long number) throws IOException;

  private static final class WithHandles extends Index {
    private final RefSlot<Sorted> current = RefSlot.readMostly();
    private final Supplier<Ref<? extends Sorted>> factory;

    WithHandles(Supplier<Ref<? extends Sorted>> factory) {
      this.factory = factory;
      replace();
    }

    @Override
    public void close() {
      current.close();
    }

    @Override
    void replace() {
      current.store(factory.get());
    }

    @Override
    int search(long number) {
      try (Ref<Sorted> index = current.load()) {
        return index.get().search(number);
      }
    }
  }

  private static final class WithLucene extends Index {
    private final Manager manager = new Manager();

    @Override
    void replace() throws IOException {
      manager.maybeRefresh();
    }

    @Override
    int search(long number) throws IOException {
      Sorted.Counted index = manager.acquire();
      try {
        return index.search(number);
      } finally {
        manager.release(index);
      }
    }
  }

  private static final class Manager extends ReferenceManager<Sorted.Counted> {
    Manager() {
      current = new Sorted.Counted(NUMBERS);
    }

    @Override
    protected boolean tryIncRef(Sorted.Counted index) {
      return index.tryIncRef();
    }

    @Override
    protected void decRef(Sorted.Counted index) {
      index.decRef();
    }

    @Override
    protected int getRefCount(Sorted.Counted index) {
      return index.count;
    }

    @Override
    protected Sorted.Counted refreshIfNeeded(Sorted.Counted old) {
      return new Sorted.Counted(NUMBERS);
    }
  }
}
