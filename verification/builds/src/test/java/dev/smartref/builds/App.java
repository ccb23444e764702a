package dev.smartref.builds;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The small program that every tool builds. */
final class App {
  static final Path SOURCES = Path.of("src/it/class-path/src/main/java").toAbsolutePath();
  static final Path DESCRIPTOR = Path.of("src/it/module-path/src/main/java/module-info.java");

  private App() {}

  static void assertRunsFrom(Path classes) throws IOException, InterruptedException {
    assertRunsWith("-cp", Jars.runtimeAnd(classes), "app.Main");
  }

  static void assertRunsWith(Object... arguments) throws IOException, InterruptedException {
    assertThat(Command.jdk("java").with(arguments).run())
        .isEqualTo(Files.readAllLines(Path.of("src/it/class-path/expected.txt")));
  }
}
