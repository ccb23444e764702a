package dev.smartref.builds;

import static com.google.common.truth.Truth.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's own snippets on the Gradle that Debian ships, 4.4.1. */
@Tag("slow")
class GradleIT {
  @Test
  void manualsSnippetsBuildTheApp(@TempDir Path project) throws Exception {
    List<String> snippets = Gradle.snippetsOf("docs/builds.md");
    assertThat(snippets).hasSize(2);
    assertThat(Gradle.snippetsOf("README.md")).containsExactly(snippets.get(0));
    assertThat(snippets.get(0)).contains(System.getProperty("smartref.version"));
    Gradle gradle = new Gradle("gradle", project);
    // The manual puts the lines for old versions second, to be pasted above the others.
    gradle.writeScript(snippets.get(1), snippets.get(0), "sourceSets.main.java.srcDir sources");

    gradle.compile("-Psources=" + App.SOURCES);

    App.assertRunsFrom(gradle.classes());
  }
}
