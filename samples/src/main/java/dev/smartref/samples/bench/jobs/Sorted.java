package dev.smartref.samples.bench.jobs;

import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import org.openjdk.jmh.annotations.CompilerControl;

/** Sorted numbers that must not be searched once they are freed. */
class Sorted {
  static final long[] FREED = {};

  private long[] numbers;

  Sorted(long[] numbers) {
    this.numbers = numbers;
  }

  static long[] numbers(int count, long seed) {
    return new SplittableRandom(seed).longs(count).sorted().toArray();
  }

  final int search(long number) {
    return search(numbers, number);
  }

  /** Every contender runs the same machine code for this, whatever the JIT makes of its caller. */
  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  static int search(long[] numbers, long number) {
    return Arrays.binarySearch(numbers, number);
  }

  final void free() {
    numbers = FREED;
  }

  /** The same, with generated handles. */
  @Intrusive(name = "Block")
  static class Block extends Sorted {
    Block(long[] numbers) {
      super(numbers);
    }

    @Destructor
    void release() {
      free();
    }
  }

  /** The same, with the count that Lucene's index readers have. */
  static final class Counted extends Sorted {
    private static final AtomicIntegerFieldUpdater<Counted> COUNT =
        AtomicIntegerFieldUpdater.newUpdater(Counted.class, "count");

    volatile int count = 1;

    Counted(long[] numbers) {
      super(numbers);
    }

    boolean tryIncRef() {
      for (int seen; (seen = count) > 0; ) {
        if (COUNT.compareAndSet(this, seen, seen + 1)) {
          return true;
        }
      }
      return false;
    }

    void decRef() {
      if (COUNT.decrementAndGet(this) == 0) {
        free();
      }
    }
  }
}
