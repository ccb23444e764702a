package dev.smartref.lincheck;

import dev.smartref.Ref;
import dev.smartref.Weak;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jetbrains.lincheck.datastructures.ThreadIdGen;
import org.jetbrains.lincheck.datastructures.Validate;

/** Threads with handles of their own to one object. Each starts with a weak one; two own it. */
@Param(name = "thread", gen = ThreadIdGen.class)
public abstract class CountOperations extends Linearizable {
  private final Life life = new Life();
  private final List<Deque<Ref<Probe>>> owners = new ArrayList<>();
  private final List<Weak<Probe>> weaks = new ArrayList<>();
  private Thread destroyer;

  CountOperations(Kind kind) {
    life.onDestroy(() -> destroyer = Thread.currentThread());
    try (Ref<Probe> ref = kind.makeShared(life)) {
      for (int thread = 1; thread <= THREADS; thread++) {
        owners.add(new ArrayDeque<>(thread <= 2 ? List.of(ref.copy()) : List.of()));
        weaks.add(ref.weak());
      }
    }
  }

  @Override
  Class<?> specification() {
    return Specification.class;
  }

  @Operation
  public boolean lock(@Param(name = "thread") int thread) {
    Ref<Probe> locked = weaks.get(thread - 1).lock();
    return locked.isPresent() && owners.get(thread - 1).add(locked);
  }

  @Operation
  public boolean copy(@Param(name = "thread") int thread) {
    Deque<Ref<Probe>> own = owners.get(thread - 1);
    return !own.isEmpty() && own.add(own.getFirst().copy());
  }

  /** Returns whether this call destroyed the object. */
  @Operation
  public boolean close(@Param(name = "thread") int thread) {
    Ref<Probe> owner = owners.get(thread - 1).poll();
    if (owner == null) {
      return false;
    }
    owner.close();
    return destroyer == Thread.currentThread();
  }

  /** The same again, so that scenarios reach zero more often. */
  @Operation
  public boolean reset(@Param(name = "thread") int thread) {
    return close(thread);
  }

  @Operation
  public void closeWeak(@Param(name = "thread") int thread) {
    weaks.get(thread - 1).close();
  }

  @Operation
  public int useCount(@Param(name = "thread") int thread) {
    return weaks.get(thread - 1).useCount();
  }

  @Operation
  public int weakCount(@Param(name = "thread") int thread) {
    return weaks.get(thread - 1).weakCount();
  }

  @Validate
  public void eachPhaseRanOnceIfItWasDue() {
    boolean dead = owners.stream().allMatch(Deque::isEmpty);
    boolean unobserved = weaks.stream().allMatch(weak -> weak.weakCount() == 0);
    if (life.destructions() != (dead ? 1 : 0)
        || life.deallocations() != (dead && unobserved ? 1 : 0)) {
      throw new IllegalStateException(
          life.destructions() + " destructions, " + life.deallocations() + " deallocations");
    }
  }

  public static final class Specification {
    private final int[] owners = {0, 1, 1, 0};
    private final int[] weaks = {0, 1, 1, 1};

    public boolean lock(int thread) {
      return useCount(thread) > 0 && ++owners[thread] > 0;
    }

    public boolean copy(int thread) {
      return owners[thread] > 0 && ++owners[thread] > 0;
    }

    public boolean close(int thread) {
      return owners[thread] > 0 && --owners[thread] == 0 && IntStream.of(owners).sum() == 0;
    }

    public boolean reset(int thread) {
      return close(thread);
    }

    public void closeWeak(int thread) {
      weaks[thread] = 0;
    }

    public int useCount(int thread) {
      return weaks[thread] * IntStream.of(owners).sum();
    }

    public int weakCount(int thread) {
      return weaks[thread] * IntStream.of(weaks).sum();
    }
  }
}
