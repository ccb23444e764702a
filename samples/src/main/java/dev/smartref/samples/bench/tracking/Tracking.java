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
  /** To warm up, and as many to measure. */
  static final int ITERATIONS = 4;

  private static final int HANDLES = 10_000;

  /** Who tracks: no one, a scope, or the log as with {@code -Dsmartref.leaks=all}. */
  @Param({"off", "scope", "all"})
  public String mode;

  /** Frames below the work. A test under JUnit and Maven has about 80 in all. */
  @Param("0")
  public int frames;

  /** Open until the end: what the library drops for closed ones would spoil the next weighing. */
  private final List<Ref<?>> kept = new ArrayList<>(2 * ITERATIONS * HANDLES);

  private TrackedRef source;
  private @Nullable LeakScope scope;

  /** The heap that each handle of one iteration holds on to. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Scales {
    public double bytes;

    private long before;

    @Setup(Level.Iteration)
    public void weighBefore() {
      before = liveBytes();
    }

    @TearDown(Level.Iteration)
    public void weighAfter() {
      bytes = (liveBytes() - before) / (double) HANDLES;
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
    kept.forEach(Ref::close);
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
  public void keepCopies(Scales scales) {
    keep(source::copy);
  }

  @Benchmark
  @OperationsPerInvocation(HANDLES)
  public void keepMade(Scales scales) {
    keep(TrackedRef::make);
  }

  @Benchmark
  @OperationsPerInvocation(HANDLES)
  public void keepAdopted(Scales scales) {
    keep(() -> SharedRef.adopt(new Channel()));
  }

  private void keep(Supplier<Ref<?>> handle) {
    repeat(frames, () -> kept.add(handle.get()));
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
