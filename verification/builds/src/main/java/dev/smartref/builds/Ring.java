package dev.smartref.builds;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** The sources of annotated classes, each of which owns the next, in a temporary folder. */
final class Ring implements AutoCloseable {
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

  private final Path folder = Files.createTempDirectory("smartref-ring");
  private final Path output = Files.createDirectory(folder.resolve("generated"));
  private final List<Path> sources = new ArrayList<>();

  Ring(int classes) throws IOException {
    for (int index = 0; index < classes; index++) {
      Path file = folder.resolve("Link" + index + ".java");
      sources.add(Files.writeString(file, LINK.formatted(index, (index + 1) % classes)));
    }
  }

  /** Runs javac in this JVM. */
  void compile(Processor processor, String... options) throws IOException {
    List<String> arguments = new ArrayList<>(List.of(options));
    Collections.addAll(arguments, "-d", output.toString());
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, null)) {
      JavaCompiler.CompilationTask task =
          javac.getTask(
              null, files, null, arguments, null, files.getJavaFileObjectsFromPaths(sources));
      task.setProcessors(List.of(processor));
      if (!task.call()) {
        throw new IllegalStateException("javac refused the ring of " + sources.size());
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
