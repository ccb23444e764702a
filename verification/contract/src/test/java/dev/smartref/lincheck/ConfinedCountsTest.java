package dev.smartref.lincheck;

import dev.smartref.AlreadyOwnedException;
import dev.smartref.ConfinementException;
import dev.smartref.Handle;
import dev.smartref.kinds.Intrusives;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.LocalPooledRef;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jetbrains.lincheck.datastructures.ThreadIdGen;
import org.jetbrains.lincheck.datastructures.Validate;

/** Threads race to adopt a confined object, and to use it before and after it is unconfined. */
@Param(name = "thread", gen = ThreadIdGen.class)
public class ConfinedCountsTest extends Linearizable {
  private final Life life = new Life();
  private final Intrusives.LocalPooled object = new Intrusives.LocalPooled(life);
  private final List<Deque<LocalPooledRef>> owners =
      Stream.<Deque<LocalPooledRef>>generate(ArrayDeque::new).limit(THREADS + 1).toList();

  @Override
  Class<?> specification() {
    return Specification.class;
  }

  @Operation
  public boolean adopt(@Param(name = "thread") int thread) {
    try {
      return owners.get(thread).add(LocalPooledRef.adopt(object));
    } catch (AlreadyOwnedException e) {
      return false;
    }
  }

  @Operation
  public String from(@Param(name = "thread") int thread) {
    try {
      LocalPooledRef ref = LocalPooledRef.tryFrom(object);
      return ref.isPresent() && owners.get(thread).add(ref) ? "owner" : "empty";
    } catch (ConfinementException e) {
      return "refused";
    }
  }

  @Operation
  public void unconfine(@Param(name = "thread") int thread) {
    owners.get(thread).forEach(Handle::unconfine);
  }

  @Operation
  public int useCount(@Param(name = "thread") int thread) {
    return owners.get(thread).isEmpty() ? 0 : owners.get(thread).getFirst().useCount();
  }

  @Operation
  public void close(@Param(name = "thread") int thread) {
    if (!owners.get(thread).isEmpty()) {
      owners.get(thread).pop().close();
    }
  }

  @Validate
  public void nothingIsDestroyedEarlyOrTwice() {
    if (life.destructions() > (owners.stream().allMatch(Deque::isEmpty) ? 1 : 0)) {
      throw new IllegalStateException(life.destructions() + " destructions");
    }
  }

  public static final class Specification {
    private final int[] owners = new int[THREADS + 1];
    private boolean adopted;
    private int confinedTo;

    public boolean adopt(int thread) {
      if (adopted) {
        return false;
      }
      adopted = true;
      confinedTo = thread;
      owners[thread] = 1;
      return true;
    }

    public String from(int thread) {
      if (IntStream.of(owners).sum() == 0) {
        return "empty";
      }
      if (confinedTo != 0 && confinedTo != thread) {
        return "refused";
      }
      owners[thread]++;
      return "owner";
    }

    public void unconfine(int thread) {
      confinedTo = owners[thread] > 0 ? 0 : confinedTo;
    }

    public int useCount(int thread) {
      return owners[thread] > 0 ? IntStream.of(owners).sum() : 0;
    }

    public void close(int thread) {
      owners[thread] = Math.max(0, owners[thread] - 1);
    }
  }
}
