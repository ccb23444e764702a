package dev.smartref.samples.bench.tracking;

import dev.smartref.LeakScope;
import dev.smartref.Ref;
import dev.smartref.SharedRef;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Creates handles at one place, and either closes each at once or keeps them all. */
@State(Scope.Thread)
public class Tracking {
  private static final int HANDLES = 10_000;

  /** Who tracks: no one, a scope, or the log as with {@code -Dsmartref.leaks=all}. */
  @Param({"off", "scope", "all"})
  public String mode;

  /** Frames below the work. A test under JUnit and Maven has about 80 in all. */
  @Param("0")
  public int frames;

  private TrackedRef source;
  private @Nullable LeakScope scope;

  /** The handles of one iteration, and the heap that each of them holds on to. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Open {
    public double bytes;

    private final List<Ref<?>> handles = new ArrayList<>(HANDLES);
    private long before;

    @Setup(Level.Iteration)
    public void weigh() {
      before = liveBytes();
    }

    @TearDown(Level.Iteration)
    public void weighAndClose() {
      bytes = (liveBytes() - before) / (double) HANDLES;
      handles.forEach(Ref::close);
      handles.clear();
      // The library drops its entries for collected objects when it tracks the next one.
      liveBytes();
      SharedRef.adopt(new Channel()).close();
    }

    private static long liveBytes() {
      System.gc();
      System.gc();
      return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
  }

  private static final class Channel implements AutoCloseable {
    @Override
    public void close() {}
  }

  @Setup
  public void start() {
    System.setProperty("smartref.leaks", mode.equals("all") ? "all" : "off");
    scope = mode.equals("scope") ? LeakScope.open() : null;
    source = TrackedRef.make();
  }

  @TearDown
  public void stop() {
    source.close();
    if (scope != null) {
      scope.close();
    }
  }

  @Benchmark
  @OperationsPerInvocation(HANDLES)
  public void copyAndClose() {
    repeat(frames, () -> source.copy().close());
  }

  @Benchmark
  @OperationsPerInvocation(HANDLES)
  public void keepCopies(Open open) {
    keep(open, source::copy);
  }

  @Benchmark
  @OperationsPerInvocation(HANDLES)
  public void keepMade(Open open) {
    keep(open, TrackedRef::make);
  }

  @Benchmark
  @OperationsPerInvocation(HANDLES)
  public void keepAdopted(Open open) {
    keep(open, () -> SharedRef.adopt(new Channel()));
  }

  private void keep(Open open, Supplier<Ref<?>> handle) {
    repeat(frames, () -> open.handles.add(handle.get()));
  }

  private static void repeat(int below, Runnable work) {
    if (below > 0) {
      repeat(below - 1, work);
      return;
    }
    for (int i = 0; i < HANDLES; i++) {
      work.run();
    }
  }
}
