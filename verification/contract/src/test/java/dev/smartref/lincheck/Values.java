package dev.smartref.lincheck;

import dev.smartref.Ref;
import dev.smartref.SharedRef;
import java.util.concurrent.atomic.AtomicInteger;

/** Makes numbered values for a container, and counts those that are alive. */
final class Values {
  private final AtomicInteger alive = new AtomicInteger();

  static final class Value {
    private volatile int number;

    Value(int number) {
      this.number = number;
    }
  }

  Ref<Value> make(int number) {
    alive.incrementAndGet();
    return SharedRef.adopt(
        new Value(number),
        value -> {
          value.number = Integer.MIN_VALUE;
          alive.decrementAndGet();
        });
  }

  /** Closes the handle. Gives 0 for an empty one, and nonsense for a destroyed value. */
  static int read(Ref<Value> ref) {
    try (ref) {
      return ref.isPresent() ? ref.get().number : 0;
    }
  }

  void checkAlive(int expected) {
    if (alive.get() != expected) {
      throw new IllegalStateException(alive + " values are alive, and not " + expected);
    }
  }
}
