package dev.smartref.lincheck;

import dev.smartref.Ref;
import dev.smartref.RefFuture;
import dev.smartref.RefTasks;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Validate;

/**
 * Threads that bring the inputs of one chain, run its task, and consume or close its future. Only
 * one can have the future, and whatever the order, no value is read after its end or left alive.
 */
public class FutureOperationsTest extends Linearizable {
  private final Values values = new Values();
  private final CompletableFuture<Ref<Values.Value>> left = new CompletableFuture<>();
  private final CompletableFuture<Ref<Values.Value>> inner = new CompletableFuture<>();
  private final AtomicReference<Runnable> task = new AtomicReference<>();
  private final AtomicInteger badReads = new AtomicInteger();

  private final RefFuture<Ref<Values.Value>> future =
      RefFuture.take(left)
          .thenMake(this::readAndMake, task::set)
          .thenCombine(
              RefFuture.of(values.make(1)).thenCompose(lent -> RefFuture.take(inner)),
              (one, other) -> readAndMake(other));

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

  @Operation(runOnce = true)
  public void bringLeft() {
    RefTasks.completeOrClose(left, values.make(1));
    runTask();
  }

  @Operation(runOnce = true)
  public void bringInner() {
    RefTasks.completeOrClose(inner, values.make(1));
  }

  @Operation(runOnce = true)
  public void failInner() {
    inner.cancel(false);
  }

  @Operation
  public boolean useAndCancel() {
    try {
      future.thenAccept(this::read).cancel(false);
      return true;
    } catch (IllegalStateException consumed) {
      return false;
    }
  }

  @Operation
  public void close() {
    future.close();
  }

  @Validate
  public void onceAllHasEndedNothingIsAlive() {
    close();
    bringLeft();
    bringInner();
    values.checkAlive(0);
    if (badReads.get() != 0) {
      throw new IllegalStateException("A function was lent a value that had been closed");
    }
  }

  private void runTask() {
    Runnable waiting = task.get();
    if (waiting != null) {
      waiting.run();
    }
  }

  private Ref<Values.Value> readAndMake(Ref<Values.Value> lent) {
    read(lent);
    return values.make(1);
  }

  private void read(Ref<Values.Value> lent) {
    if (Values.read(lent.copy()) != 1) {
      badReads.incrementAndGet();
    }
  }

  public static final class Specification {
    private boolean consumed;

    public void bringLeft() {}

    public void bringInner() {}

    public void failInner() {}

    public boolean useAndCancel() {
      boolean had = !consumed;
      consumed = true;
      return had;
    }

    public void close() {
      consumed = true;
    }
  }
}
