package dev.smartref.builds;

import static com.google.common.truth.Truth.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The compilers alone, with the three jars and nothing else. */
class CommandLineIT {
  @TempDir Path classes;

  @Test
  void javacOnTheClassPath() throws Exception {
    compileSilently(Command.javac().with("-cp", Jars.RUNTIME));
    App.assertRunsFrom(classes);
  }

  @Test
  void javacOnTheModulePath() throws Exception {
    compileSilently(Command.javac().with("--module-path", Jars.RUNTIME, App.DESCRIPTOR));
    App.assertRunsWith("--module-path", Jars.runtimeAnd(classes), "--module", "app/app.Main");
  }

  @Test
  void processorAsAModule() throws Exception {
    compileSilently(
        Command.jdk("javac").with("--processor-module-path", Jars.PROCESSOR, "-cp", Jars.RUNTIME));
    App.assertRunsFrom(classes);
  }

  @Test
  void eclipseCompiler() throws Exception {
    // Its own leak analysis does not know that a method may take a handle.
    compileSilently(Command.eclipse().with("-warn:-resource"));
    App.assertRunsFrom(classes);
  }

  private void compileSilently(Command compiler) throws Exception {
    assertThat(compiler.with("-d", classes, "-s", classes).withSourcesIn(App.SOURCES).run())
        .isEmpty();
  }
}
