package dev.smartref.samples.bench.jobs;

import static java.util.Objects.requireNonNull;

import dev.smartref.Ref;
import dev.smartref.RefMap;
import dev.smartref.SharedRef;
import dev.smartref.samples.bench.contenders.Column;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.elasticsearch.core.AbstractRefCounted;

/**
 * Looks up one of 256 blocks by its name, and pins it while it searches the block's 256 numbers.
 * One search in 64 first replaces the block.
 */
public abstract class Cache implements IntSupplier, AutoCloseable {
  // They fit in a core's own cache. In one that other machines share, the time varies twofold.
  private static final int BLOCKS = 256;
  private static final int NUMBERS = 256;
  private static final int SEARCHES_PER_REPLACEMENT = 64;

  private final String[] names = new String[BLOCKS];
  private final long[][] contents = new long[BLOCKS][];
  private final SplittableRandom random = new SplittableRandom(1);
  private int searches;

  private Cache() {
    Arrays.setAll(names, block -> "block " + block);
    Arrays.setAll(contents, block -> Sorted.numbers(NUMBERS, block));
  }

  public static Cache of(Column column) {
    Cache cache =
        switch (column) {
          case INTRUSIVE -> new WithHandles(BlockRef::make);
          case SHARED ->
              new WithHandles(numbers -> SharedRef.adopt(new Sorted(numbers), Sorted::free));
          case ELASTICSEARCH -> new WithElasticsearch();
          default -> throw new IllegalArgumentException(column + " does not do this job");
        };
    for (int block = 0; block < BLOCKS; block++) {
      cache.store(cache.names[block], cache.contents[block]);
    }
    return cache;
  }

  @Override
  public final int getAsInt() {
    int block = random.nextInt(BLOCKS);
    if (++searches % SEARCHES_PER_REPLACEMENT == 0) {
      store(names[block], contents[block]);
    }
    return search(names[block], random.nextLong());
  }

  @Override
  public void close() {}

  abstract void store(String name, long[] numbers);

  abstract int search(String name, long number);

  private static final class WithHandles extends Cache {
    private final RefMap<String, Sorted> blocks = RefMap.create();
    private final Function<long[], Ref<? extends Sorted>> factory;

    WithHandles(Function<long[], Ref<? extends Sorted>> factory) {
      this.factory = factory;
    }

    @Override
    public void close() {
      blocks.close();
    }

    @Override
    void store(String name, long[] numbers) {
      blocks.store(name, factory.apply(numbers));
    }

    @Override
    int search(String name, long number) {
      try (Ref<Sorted> block = blocks.load(name)) {
        return block.get().search(number);
      }
    }
  }

  /** Netty's count would not do: it cannot be tried on a value that another thread may free. */
  private static final class WithElasticsearch extends Cache {
    private static final class Counted extends AbstractRefCounted {
      private long[] numbers;

      Counted(long[] numbers) {
        this.numbers = numbers;
      }

      @Override
      protected void closeInternal() {
        numbers = Sorted.FREED;
      }
    }

    private final ConcurrentHashMap<String, Counted> blocks = new ConcurrentHashMap<>();

    @Override
    void store(String name, long[] numbers) {
      Counted old = blocks.put(name, new Counted(numbers));
      if (old != null) {
        old.decRef();
      }
    }

    @Override
    int search(String name, long number) {
      Counted block;
      do {
        block = requireNonNull(blocks.get(name));
      } while (!block.tryIncRef());
      try {
        return Sorted.search(block.numbers, number);
      } finally {
        block.decRef();
      }
    }
  }
}
