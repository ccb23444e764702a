package dev.smartref.builds;

import static com.google.common.truth.Truth.assertWithMessage;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A real tool, run in a process of its own. */
final class Command {
  private final ProcessBuilder builder;

  Command(String program) {
    builder = new ProcessBuilder(program).redirectErrorStream(true);
    // A JVM announces each of these in its output.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS").forEach(this::without);
  }

  /** A tool of the JDK that runs the tests. */
  static Command jdk(String tool) {
    // The runs are short, so they gain nothing from C2.
    return new Command(Path.of(System.getProperty("java.home"), "bin", tool).toString())
        .with((tool.equals("java") ? "" : "-J") + "-XX:TieredStopAtLevel=1");
  }

  static Command javac() {
    return jdk("javac").with("-Xlint:all", "-processorpath", Jars.PROCESSOR);
  }

  /** It ignores a processor path that comes before the class path. */
  static Command eclipse() {
    return jdk("java")
        .with("-jar", Jars.ECLIPSE, "--release", 17, "-cp", Jars.RUNTIME)
        .with("-processorpath", Jars.PROCESSOR);
  }

  Command with(Object... arguments) {
    Stream.of(arguments).map(Object::toString).forEach(builder.command()::add);
    return this;
  }

  Command withSourcesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return with(files.filter(file -> file.toString().endsWith(".java")).sorted().toArray());
    }
  }

  Command without(String environmentVariable) {
    builder.environment().remove(environmentVariable);
    return this;
  }

  /** Returns the lines that the tool prints, and fails unless it succeeds. */
  List<String> run() throws IOException, InterruptedException {
    Process process = builder.start();
    try (BufferedReader reader = process.inputReader()) {
      List<String> output = reader.lines().toList();
      assertWithMessage(String.join("\n", output)).that(process.waitFor()).isEqualTo(0);
      return output;
    }
  }
}
