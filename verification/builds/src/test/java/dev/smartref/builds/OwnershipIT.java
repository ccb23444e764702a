package dev.smartref.builds;

import static com.google.common.truth.Truth.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The checker starts by itself wherever the processor's jar is. Maven has a project of its own. */
class OwnershipIT {
  private static final Path SOURCES = Path.of("src/it/ownership/src/main/java").toAbsolutePath();
  private static final String FINDING =
      "[HandleLeak] page, from line 8, is still open at this return.";

  @TempDir Path folder;

  @Test
  void javacNotesALeakAndPassesWerror() throws Exception {
    assertNoted(Command.javac().with("-Werror"));
  }

  @Test
  void soDoesTheJarAsAModule() throws Exception {
    assertNoted(Command.jdk("javac").with("--processor-module-path", Jars.PROCESSOR));
  }

  @Test
  @Tag("slow")
  void gradleShowsTheFinding() throws Exception {
    Gradle gradle = new Gradle(System.getProperty("gradle.program"), folder);
    // The README asks for errors, which would fail the command.
    gradle.writeScript(
        Gradle.snippetsOf("README.md").get(0).replace("smartref error", "smartref note"),
        "sourceSets.main.java.srcDir sources");
    assertThat(gradle.compile("-Psources=" + SOURCES)).contains("Page.java:10: Note: " + FINDING);
  }

  private void assertNoted(Command javac) throws Exception {
    List<String> output =
        javac.with("-cp", Jars.RUNTIME, "-d", folder).withSourcesIn(SOURCES).run();
    assertThat(String.join("\n", output)).contains("Page.java:10: Note: " + FINDING);
  }
}
