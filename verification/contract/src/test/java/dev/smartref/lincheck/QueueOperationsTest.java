package dev.smartref.lincheck;

import dev.smartref.Ref;
import dev.smartref.RefQueue;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Validate;

/** Threads that fill, empty, finish and close one bounded queue. It starts with one value. */
public class QueueOperationsTest extends Linearizable {
  private static final int CAPACITY = 2;

  private final Values values = new Values();
  private final RefQueue<Ref<Values.Value>> queue = RefQueue.bounded(CAPACITY);

  public QueueOperationsTest() {
    queue.offer(values.make(1));
  }

  @Override
  Class<?> specification() {
    return Specification.class;
  }

  @Override
  boolean isLockFree() {
    return false;
  }

  @Override
  int scenarios(int usual) {
    return usual / 3;
  }

  @Operation
  public boolean offer(int number) {
    return queue.offer(values.make(number));
  }

  @Operation
  public Integer poll() {
    Ref<Values.Value> first = queue.poll();
    return first == null ? null : Values.read(first);
  }

  @Operation
  public int size() {
    return queue.size();
  }

  @Operation(runOnce = true)
  public void finish() {
    queue.finish();
  }

  @Operation
  public void close() {
    queue.close();
  }

  @Validate
  public void onlyTheQueuedAreAlive() {
    values.checkAlive(queue.size());
  }

  public static final class Specification {
    private final Deque<Integer> queued = new ArrayDeque<>(List.of(1));
    private boolean finished;

    public boolean offer(int number) {
      return !finished && queued.size() < CAPACITY && queued.add(number);
    }

    public Integer poll() {
      return queued.poll();
    }

    public int size() {
      return queued.size();
    }

    public void finish() {
      finished = true;
    }

    public void close() {
      finish();
      queued.clear();
    }
  }
}
