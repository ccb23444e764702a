package dev.smartref.processor.checker;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The models that the checker ships, on the files of {@code resources/models/uses}. A comment gives
 * the tag of its line's finding, after {@code strict:} if only that mode has it. Guava and JUnit
 * are the real ones. The other libraries are stand-ins that declare the methods used.
 */
class LibraryModelsTest {
  private static final Path MODELS = Path.of("src/test/resources/models");
  private static final Pattern COMMENT = Pattern.compile("// (strict: )?(\\[Handle\\w+])");

  @TempDir static Path folder;

  @BeforeAll
  static void compileTheStandIns() throws IOException {
    assertThat(Javac.compile(folder, filesIn("stand-ins"), "-Xplugin:smartref off").said())
        .isEmpty();
  }

  static List<Path> uses() throws IOException {
    return filesIn("uses");
  }

  @ParameterizedTest
  @MethodSource("uses")
  void eachUseDrawsItsFindingsAndNoOthers(Path file) throws IOException {
    assertThat(Javac.compile(folder, List.of(file), "-Xplugin:smartref edition=2").tagsByLine())
        .containsExactlyElementsIn(expectedIn(file, false));
  }

  @ParameterizedTest
  @MethodSource("uses")
  void strictAddsWhereAnOwnerLeavesItsSight(Path file) throws IOException {
    assertThat(
            Javac.compile(folder, List.of(file), "-Xplugin:smartref edition=2 strict").tagsByLine())
        .containsExactlyElementsIn(expectedIn(file, true));
  }

  private static List<String> expectedIn(Path file, boolean strict) throws IOException {
    List<String> expected = new ArrayList<>();
    List<String> lines = Files.readAllLines(file);
    for (int index = 0; index < lines.size(); index++) {
      Matcher comment = COMMENT.matcher(lines.get(index));
      if (comment.find() && (strict || comment.group(1) == null)) {
        expected.add((index + 1) + ": " + comment.group(2));
      }
    }
    return expected;
  }

  private static List<Path> filesIn(String name) throws IOException {
    try (Stream<Path> files = Files.list(MODELS.resolve(name))) {
      return files.sorted().toList();
    }
  }
}
