package dev.smartref.builds;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Times {@code javac -proc:only} on a ring of classes, each of which owns the next. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class ProcessingTime {
  private static final String PROCESSOR = "dev.smartref.processor.IntrusiveProcessor";
  private static final String LINK =
      """
      package ring;

      @dev.smartref.annotation.Intrusive
      public class Link%1$d {
        private final Link%2$dRef next;

        public Link%1$d(Link%2$dRef next) {
          this.next = next.copy();
        }

        @dev.smartref.annotation.Destructor
        void release() {}
      }
      """;

  @Param({"200", "2000"})
  public int classes;

  private final List<String> arguments = new ArrayList<>();
  private Path folder;

  @Setup(Level.Iteration)
  public void writeSources() throws IOException {
    folder = Files.createTempDirectory("smartref-ring");
    arguments.clear();
    arguments.addAll(List.of("-proc:only", "-processor", PROCESSOR));
    arguments.addAll(List.of("-s", Files.createDirectory(folder.resolve("generated")).toString()));
    for (int index = 0; index < classes; index++) {
      Path file = folder.resolve("Link" + index + ".java");
      arguments.add(
          Files.writeString(file, LINK.formatted(index, (index + 1) % classes)).toString());
    }
  }

  @TearDown(Level.Iteration)
  public void deleteFiles() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  /** As in a build that starts its own JVM. */
  @Benchmark
  @Fork(
      value = 3,
      jvmArgs = {"-Xms1g", "-Xmx1g"})
  @Warmup(iterations = 0)
  @Measurement(iterations = 1)
  public void fresh() {
    process();
  }

  /** As in a daemon, where no start-up time hides the growth. */
  @Benchmark
  @Fork(
      value = 1,
      jvmArgs = {"-Xms1g", "-Xmx1g"})
  @Warmup(iterations = 5)
  @Measurement(iterations = 5)
  public void warm() {
    process();
  }

  private void process() {
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, arguments.toArray(String[]::new));
    if (status != 0) {
      throw new IllegalStateException("javac failed with status " + status);
    }
  }
}
