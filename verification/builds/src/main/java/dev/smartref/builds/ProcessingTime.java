package dev.smartref.builds;

import dev.smartref.processor.IntrusiveProcessor;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Times javac on a {@link Ring}. {@link ProcessingReport} sets the forks and the warm-up. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(jvmArgs = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
public class ProcessingTime {
  /** The numbers of classes that the iterations take in turn, separated by spaces. */
  @Param("200")
  public String sizes = "";

  private int iteration;
  private Ring ring;

  /** Parts of one run, in seconds. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Parts {
    public double own;
    public double filer;
  }

  @Setup(Level.Iteration)
  public void writeSources() throws IOException {
    String[] cycle = sizes.split(" ", -1);
    ring = new Ring(Integer.parseInt(cycle[iteration++ % cycle.length]));
  }

  @TearDown(Level.Iteration)
  public void deleteFiles() throws IOException {
    ring.close();
  }

  /** From the sources to the class files, those of the generated code too. */
  @Benchmark
  public void compile() throws IOException {
    ring.compile(new IntrusiveProcessor());
  }

  @Benchmark
  public void process(Parts parts) throws IOException {
    TimedProcessor processor = new TimedProcessor();
    ring.compile(processor, "-proc:only");
    parts.own = processor.ownNanos() / 1e9;
    parts.filer = processor.filerNanos() / 1e9;
  }

  @Benchmark
  public void control() throws IOException {
    ring.compile(new EmptyHandles(), "-proc:only");
  }
}
