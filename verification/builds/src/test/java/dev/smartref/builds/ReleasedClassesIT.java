package dev.smartref.builds;

import static com.google.common.truth.Truth.assertThat;
import static dev.smartref.builds.Tour.LIBRARY;
import static dev.smartref.builds.Tour.MAIN;
import static dev.smartref.builds.Tour.USER;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Classes that each release generated, on today's runtime. */
@Tag("slow")
@ParameterizedClass(name = "{0}")
@MethodSource("dev.smartref.builds.Release#commits")
class ReleasedClassesIT {
  @TempDir static Path folder;

  @Parameter String commit;

  private static Path library;
  private static Path user;

  /** Today's processor compiles this part, which unwinds a subclass of a released class. */
  private static Path main;

  @BeforeParameterizedClassInvocation
  static void compileWithTheRelease(String commit) throws Exception {
    Release release = Release.buildIn(commit, Files.createDirectory(folder.resolve(commit)));
    library = LIBRARY.jar(release.javac(), folder);
    user = USER.jar(release.javac(library), folder);
    main = MAIN.jar(folder, library, user);
  }

  @Test
  void theyRunAlone() throws Exception {
    Tour.assertRunsFrom(Jars.RUNTIME, library, user, main);
  }

  @Test
  void theyAreTheBasesOfNewClasses() throws Exception {
    Tour.assertRunsFrom(Jars.RUNTIME, library, USER.jar(folder, library), main);
  }

  @Test
  void theyAreTheSubclassesOfNewClasses() throws Exception {
    Tour.assertRunsFrom(Jars.RUNTIME, LIBRARY.jar(folder), user, main);
  }

  @Test
  void theirSourcesStillCompileUnderWerror(@TempDir Path classes) throws Exception {
    List<String> said =
        Command.jdk("javac")
            .with(
                "-Xlint:all,-processing",
                "-Werror",
                "-processorpath",
                Jars.PROCESSOR,
                "-d",
                classes)
            .with("-cp", Jars.path(Jars.RUNTIME, Jars.of(NullMarked.class)))
            .withSourcesIn(Release.samplesIn(commit, folder.resolve(commit)))
            .run();
    // The first ones were written before @Takes, but only their private methods take.
    assertThat(String.join("\n", said)).doesNotContain("[Handle");
    assertThat(
            Command.jdk("java")
                .with("-cp", Jars.runtimeAnd(classes), "dev.smartref.samples.quickstart.Quickstart")
                .run())
        .contains("  the reader got \"hello\"; expired: true");
  }

  @ParameterizedTest
  @EnumSource
  @EnabledForJreRange(max = JRE.JAVA_21, disabledReason = Shrinker.NEEDS_AN_OLDER_JDK)
  void theyRunAfterShrinking(Shrinker shrinker) throws Exception {
    Tour.assertRunsFrom(shrinker.shrink(List.of(library, user, main), folder));
  }
}
