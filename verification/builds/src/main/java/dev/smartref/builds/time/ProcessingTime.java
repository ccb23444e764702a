package dev.smartref.builds.time;

import dev.smartref.processor.IntrusiveProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Times javac on classes that each own the next, with generated handles and with SharedRef. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(jvmArgs = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
public class ProcessingTime {
  static final int CLASSES = 200;

  private static final String LINK =
      """
      package ring;

      %1$s
      public class Link%2$d implements AutoCloseable {
        private final %3$s next;

        public Link%2$d(%3$s next) {
          this.next = next.copy();
        }

        @Override
        public void close() {
          next.close();
        }
      }
      """;

  @Param({"false", "true"})
  public boolean annotated;

  private final List<Path> sources = new ArrayList<>();
  private Path folder;

  @Setup
  public void writeSources() throws IOException {
    folder = Files.createTempDirectory("smartref-ring");
    String annotation = annotated ? "@dev.smartref.annotation.Intrusive" : "";
    for (int index = 0; index < CLASSES; index++) {
      String next = "Link" + (index + 1) % CLASSES;
      String handle = annotated ? next + "Ref" : "dev.smartref.SharedRef<" + next + ">";
      Path file = folder.resolve("Link" + index + ".java");
      sources.add(Files.writeString(file, LINK.formatted(annotation, index, handle)));
    }
  }

  @Benchmark
  public void compile() throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    List<String> options = List.of("-d", folder.toString());
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, null)) {
      JavaCompiler.CompilationTask task =
          javac.getTask(
              null, files, null, options, null, files.getJavaFileObjectsFromPaths(sources));
      task.setProcessors(List.of(new IntrusiveProcessor()));
      if (!task.call()) {
        throw new IllegalStateException("javac refused the sources in " + folder);
      }
    }
  }

  @TearDown
  public void deleteFiles() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
