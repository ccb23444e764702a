package dev.smartref.builds;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The program that reaches whatever is looked up by name, in three parts that build in turn. */
enum Tour {
  LIBRARY("lib/src/main/java/lib"),
  /** Subclasses of the library's classes. Like those, they use only what the release had. */
  USER("app/src/main/java/tour"),
  MAIN("app/src/main/java/app");

  static final String MAIN_CLASS = "app.Main";

  private static final Path PROJECT = Path.of("src/it/minimize-jar").toAbsolutePath();

  private final String sources;

  Tour(String sources) {
    this.sources = sources;
  }

  /** Compiles this part into a new jar in the folder. */
  Path jar(Command javac, Path folder) throws IOException, InterruptedException {
    Path classes = Files.createTempDirectory(folder, name());
    javac
        .with("--release", 17, "-d", classes, "-s", Files.createTempDirectory(folder, "generated"))
        .withSourcesIn(PROJECT.resolve(sources))
        .run();
    Path jar = Path.of(classes + ".jar");
    Command.jdk("jar").with("cf", jar, "-C", classes, ".").run();
    return jar;
  }

  /** The same with today's processor. */
  Path jar(Path folder, Object... libraries) throws IOException, InterruptedException {
    return jar(Command.javac().with("-cp", Jars.path(Jars.RUNTIME, Jars.path(libraries))), folder);
  }

  /** All parts, with today's processor. */
  static List<Path> jars(Path folder) throws IOException, InterruptedException {
    Path library = LIBRARY.jar(folder);
    Path user = USER.jar(folder, library);
    return List.of(library, user, MAIN.jar(folder, library, user));
  }

  static void assertRunsFrom(Object... classPath) throws IOException, InterruptedException {
    assertThat(Command.jdk("java").with("-cp", Jars.path(classPath), MAIN_CLASS).run())
        .isEqualTo(Files.readAllLines(PROJECT.resolve("expected.txt")));
  }
}
