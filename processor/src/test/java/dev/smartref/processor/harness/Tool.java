package dev.smartref.processor.harness;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;

/** A compiler, run through its command line with its warnings on and fatal. */
public enum Tool {
  /** That of the JDK that runs the tests. */
  JAVAC {
    @Override
    boolean compile(List<String> arguments, PrintWriter output) {
      // The sources are about generated code, and many leave their handles open.
      String[] all =
          concat(
              arguments,
              "-Xlint:all",
              "-Xdoclint:all,-missing",
              "-Werror",
              "-Xplugin:smartref off");
      return java.util.spi.ToolProvider.findFirst("javac").orElseThrow().run(output, output, all)
          == 0;
    }
  },
  ECLIPSE {
    @Override
    boolean compile(List<String> arguments, PrintWriter output) {
      // The test sources have unused imports and members, and leave handles to their owners.
      return BatchCompiler.compile(
          concat(arguments, "-17", "-warn:-unused,resource", "-failOnWarning"),
          output,
          output,
          null);
    }
  };

  abstract boolean compile(List<String> arguments, PrintWriter output);

  /** A project in an empty folder. */
  public Project in(Path folder) {
    return new Project(this, folder);
  }

  private static String[] concat(List<String> arguments, String... options) {
    return Stream.concat(Stream.of(options), arguments.stream()).toArray(String[]::new);
  }
}
