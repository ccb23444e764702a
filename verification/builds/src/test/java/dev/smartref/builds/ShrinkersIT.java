package dev.smartref.builds;

import static com.google.common.truth.Truth.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** R8 and ProGuard, on the shipped rules. Maven's {@code minimizeJar} has a project of its own. */
@Tag("slow")
@EnabledForJreRange(max = JRE.JAVA_21, disabledReason = Shrinker.NEEDS_AN_OLDER_JDK)
class ShrinkersIT {
  @TempDir static Path folder;

  private static List<Path> program;

  @BeforeAll
  static void compile() throws Exception {
    program = Tour.jars(folder);
  }

  @ParameterizedTest
  @EnumSource
  void theProgramRunsAndTheRestIsRemovedOrRenamed(Shrinker shrinker) throws Exception {
    Path shrunk = shrinker.shrink(program, folder);

    Tour.assertRunsFrom(shrunk);
    try (ZipFile jar = new ZipFile(shrunk.toFile())) {
      List<String> names = jar.stream().map(ZipEntry::getName).toList();
      assertThat(names).doesNotContain("lib/Log.class");
      // ProGuard applies a conditional rule to every class in its input, used or not.
      assertThat(names.contains("lib/Unused.class")).isEqualTo(shrinker == Shrinker.PROGUARD);
    }
  }
}
