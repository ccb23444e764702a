package dev.smartref.builds;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Edits a built project, on a Gradle that processes annotations incrementally. */
@Tag("slow")
class GradleIncrementalIT {
  private static final String BASE = "@Intrusive abstract class Base { %s }";
  private static final String BUFFER =
      """
      @Intrusive%s class Buffer extends Base {
        Buffer(%s) {}
        @Destructor void free() { System.out.println("buffer " + Sizes.page()); }
      }
      """;
  private static final String SIZES = "class Sizes { static int page() { return %d; } }";
  private static final String MAIN =
      "class Main { public static void main(String[] args) { %s.close(); } }";

  private Gradle gradle;

  @BeforeEach
  void buildOnce(@TempDir Path project) throws Exception {
    gradle = new Gradle(System.getProperty("gradle.program"), project);
    gradle.writeScript(readmeSnippet());
    write("Base", BASE.formatted(""));
    write("Buffer", BUFFER.formatted("", ""));
    write("Sizes", SIZES.formatted(4));
    write("Bystander", "@Intrusive class Bystander {}");
    write("Main", MAIN.formatted("BufferRef.make()"));
    gradle.compile();
  }

  @Test
  void handlesFollowTheirClassAndItsBase() throws Exception {
    write("Buffer", BUFFER.formatted("", "int size"));
    write("Main", MAIN.formatted("BufferRef.make(1)"));
    assertThat(recompileAndRun()).containsExactly("buffer 4");

    write("Base", BASE.formatted("@Destructor void end() { System.out.println(\"base\"); }"));
    assertThat(recompileAndRun()).containsExactly("buffer 4", "base").inOrder();

    assertThat(classFiles()).containsAtLeast("BufferRef.class", "BufferWeak.class");
    write("Buffer", BUFFER.formatted("(name = \"Bytes\")", "int size"));
    write("Main", MAIN.formatted("BytesRef.make(1)"));
    assertThat(recompileAndRun()).containsExactly("buffer 4", "base").inOrder();
    assertThat(classFiles()).containsNoneOf("BufferRef.class", "BufferWeak.class");
  }

  /** Gradle compiles the annotated class again, but leaves its old handles on the class path. */
  @Test
  void classUsedOnlyInAMethodBodyMayChange() throws Exception {
    gradle.writeScript(readmeSnippet(), "compileJava.options.compilerArgs += '-Xlint:-processing'");
    // New options force a full build, which must not be the one that sees the edit.
    gradle.compile();

    write("Sizes", SIZES.formatted(8));

    assertThat(recompileAndRun()).containsExactly("buffer 8");
  }

  private List<String> recompileAndRun() throws IOException, InterruptedException {
    Path unrelated = gradle.classes().resolve("app/BystanderRef.class");
    FileTime built = Files.getLastModifiedTime(unrelated);
    assertWithMessage("The log of %s, which -DincrementalGradle sets", gradle.program())
        .that(gradle.compile("--info"))
        .contains("Incremental compilation of");
    assertThat(Files.getLastModifiedTime(unrelated)).isEqualTo(built);
    return Command.jdk("java").with("-cp", Jars.runtimeAnd(gradle.classes()), "app.Main").run();
  }

  private void write(String name, String declaration) throws IOException {
    Path folder = Files.createDirectories(gradle.project().resolve("src/main/java/app"));
    Files.writeString(
        folder.resolve(name + ".java"),
        "package app; import dev.smartref.annotation.*; " + declaration);
  }

  private List<String> classFiles() throws IOException {
    try (Stream<Path> files = Files.list(gradle.classes().resolve("app"))) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  private static String readmeSnippet() throws IOException {
    return Gradle.snippetsOf("README.md").get(0);
  }
}
