package dev.smartref.builds;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.checkerframework.checker.mustcall.qual.Owning;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compiles the checker's cases with the released plugin and with today's. It asks for warnings,
 * which fall where errors would, and let javac run to its end.
 */
@Tag("slow")
@ParameterizedClass(name = "{0}")
@ValueSource(strings = {"warn", "warn strict"})
class EditionsIT {
  /** 0.2.0, whose findings are edition 1. */
  private static final String FIRST_EDITION = "f7a061c";

  private static final Path CASES = Path.of("../../processor/src/test/resources/ownership");
  private static final Pattern FINDING =
      Pattern.compile("(.+\\.java:\\d+): warning: (\\[Handle.*)");

  @TempDir static Path folder;

  @Parameter String options;

  private static Release release;
  private static Map<String, String> released;
  private static Map<String, String> today;

  @BeforeAll
  static void buildTheRelease() throws Exception {
    release = Release.buildIn(FIRST_EDITION, Files.createDirectory(folder.resolve("release")));
  }

  @BeforeParameterizedClassInvocation
  static void compileWithBoth(String options) throws Exception {
    released = warningsOf(release.javacWithChecker(), options);
    today = warningsOf(Command.javac(), options);
  }

  @Test
  void noLineThatPassedFailsWithoutTheNewEdition() {
    assertThat(Maps.difference(today, released).entriesOnlyOnLeft()).isEmpty();
  }

  /** The rest are false alarms of the release, or faults that are now shown on another line. */
  @Test
  void fourInFiveLinesThatFailedStillFail() {
    Set<String> dropped = Sets.difference(released.keySet(), today.keySet());
    assertWithMessage("Of %s lines, these pass now: %s", released.size(), dropped)
        .that(5 * dropped.size())
        .isLessThan(released.size());
  }

  @Test
  void theNewEditionFailsLinesThatPassed() throws Exception {
    Map<String, String> second = warningsOf(Command.javac(), options + " edition=2");
    assertThat(Maps.difference(second, released).entriesOnlyOnLeft()).isNotEmpty();
  }

  /** The findings by file and line. Both plugins see today's runtime, which the cases need. */
  private static Map<String, String> warningsOf(Command javac, String options) throws Exception {
    String libraries = Jars.of(Owning.class, NullMarked.class, Test.class);
    javac
        .with("-Xplugin:smartref " + options, "-Xmaxwarns", 100_000, "-J-Duser.language=en")
        .with("-cp", Jars.path(Jars.RUNTIME, libraries))
        .with("-d", Files.createTempDirectory(folder, "classes"))
        .with(cases());
    Map<String, String> warnings = new TreeMap<>();
    for (String line : javac.run()) {
      Matcher finding = FINDING.matcher(line);
      if (finding.matches()) {
        warnings.put(finding.group(1), finding.group(2));
      }
    }
    return warnings;
  }

  private static Object[] cases() throws IOException {
    try (Stream<Path> files = Files.walk(CASES)) {
      return files.filter(Files::isRegularFile).filter(EditionsIT::suitsThisJdk).sorted().toArray();
    }
  }

  private static boolean suitsThisJdk(Path file) {
    String parent = file.getParent().getFileName().toString();
    return !parent.startsWith("since")
        || Runtime.version().feature() >= Integer.parseInt(parent.substring("since".length()));
  }
}
