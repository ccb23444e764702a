package dev.smartref.builds;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** A Gradle project that takes smartref from the packaged jars, without a network. */
record Gradle(String program, Path project) {
  private static final String BEFORE_THE_SNIPPETS =
      """
      apply plugin: 'java'
      repositories {
        maven { url = uri(file(smartrefRepository)) }
        maven { url = uri(file(mavenRepository)) }
      }
      compileJava.options.compilerArgs += ['-Xlint:all', '-Werror']
      """;

  static List<String> snippetsOf(String page) throws IOException {
    return Pattern.compile("(?s)```groovy\\R(.*?)```")
        .matcher(Files.readString(Path.of("../..", page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  void writeScript(String... snippets) throws IOException {
    Files.writeString(
        project.resolve("build.gradle"), BEFORE_THE_SNIPPETS + String.join("\n", snippets));
  }

  /** Returns the log. */
  String compile(Object... options) throws IOException, InterruptedException {
    return compileWith(Path.of(System.getProperty("smartref.repository")), options);
  }

  /** The same, with smartref from the given repository. */
  String compileWith(Path repository, Object... options) throws IOException, InterruptedException {
    return String.join(
        "\n",
        new Command(program)
            // Gradle starts on the system's JDK, and not on every one that runs Maven.
            .without("JAVA_HOME")
            .with("--offline", "--no-daemon", "-g", project.resolve("home"), "-p", project)
            .with("-PsmartrefRepository=" + repository)
            .with("-PmavenRepository=" + System.getProperty("maven.repository"))
            .with(options)
            .with("classes")
            .run());
  }

  Path classes() {
    return project.resolve("build/classes/java/main");
  }
}
