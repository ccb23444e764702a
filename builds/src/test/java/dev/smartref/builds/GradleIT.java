package dev.smartref.builds;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's own snippets on the Gradle that Debian ships, 4.4.1. */
@Tag("slow")
class GradleIT {
  private static final String AROUND_THE_SNIPPETS =
      """
      apply plugin: 'java'
      repositories {
        maven { url file(smartrefRepository) }
        maven { url file(mavenRepository) }
      }
      sourceSets.main.java.srcDir sources
      compileJava.options.compilerArgs += ['-Xlint:all', '-Werror']
      """;

  @TempDir Path project;

  @Test
  void manualsSnippetsBuildTheApp() throws Exception {
    List<String> snippets = snippetsOf("docs/builds.md");
    assertThat(snippets).hasSize(2);
    assertThat(snippetsOf("README.md")).containsExactly(snippets.get(0));
    assertThat(snippets.get(0)).contains(System.getProperty("smartref.version"));
    // The manual puts the lines for old versions second, to be pasted above the others.
    Files.writeString(
        project.resolve("build.gradle"), AROUND_THE_SNIPPETS + snippets.get(1) + snippets.get(0));

    new Command("gradle")
        // This Gradle starts on the system's JDK, and not on every one that runs Maven.
        .without("JAVA_HOME")
        .with("--offline", "--no-daemon", "-g", project.resolve("home"), "-p", project)
        .with("-PsmartrefRepository=" + System.getProperty("smartref.repository"))
        .with("-PmavenRepository=" + System.getProperty("maven.repository"))
        .with("-Psources=" + App.SOURCES, "classes")
        .run();
    App.assertRunsFrom(project.resolve("build/classes/java/main"));
  }

  private static List<String> snippetsOf(String page) throws IOException {
    return Pattern.compile("(?s)```groovy\\R(.*?)```")
        .matcher(Files.readString(Path.of("..", page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }
}
