package dev.smartref.processor.checker;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.truth.Correspondence;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles the files of {@code resources/ownership}. A comment such as {@code // [HandleLeak] page}
 * gives the start of the finding on its line, and a line without one must draw none. In it, {@code
 * line @-2} is the number of the line two above.
 */
class CasesTest {
  private static final Path CASES = Path.of("src/test/resources/ownership");
  private static final Path STRICT = CASES.resolve("strict");
  private static final Pattern COMMENT = Pattern.compile("// (\\[Handle.*)");
  private static final Pattern RELATIVE_LINE = Pattern.compile("@([-+]\\d+)");

  @TestFactory
  Stream<DynamicTest> eachFileDrawsItsFindingsAndNoOthers(@TempDir Path folder) throws IOException {
    return check(folder, file -> !file.startsWith(STRICT), "-Xplugin:smartref edition=2");
  }

  @TestFactory
  Stream<DynamicTest> soDoesEachFileForStrict(@TempDir Path folder) throws IOException {
    return check(
        folder,
        file ->
            file.startsWith(STRICT) || file.endsWith("World.java") || file.endsWith("Engine.java"),
        "-Xplugin:smartref edition=2 strict");
  }

  private static Stream<DynamicTest> check(Path folder, Predicate<Path> wanted, String option)
      throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(CASES)) {
      files =
          all.filter(Files::isRegularFile)
              .filter(wanted)
              .filter(CasesTest::suitsThisJdk)
              .sorted()
              .toList();
    }
    Javac.Result result = Javac.compile(folder, files, option);
    assertThat(result.said().stream().filter(each -> each.kind() != Diagnostic.Kind.NOTE).toList())
        .isEmpty();
    return files.stream()
        .map(
            file -> dynamicTest(file.getFileName().toString(), () -> assertFindings(file, result)));
  }

  private static void assertFindings(Path file, Javac.Result result) throws IOException {
    List<String> found =
        result.said().stream()
            .filter(each -> each.file().equals(file.getFileName().toString()))
            .map(each -> each.line() + ": " + each.message())
            .toList();
    assertThat(found)
        .comparingElementsUsing(
            Correspondence.<String, String>from(String::startsWith, "starts with"))
        .containsExactlyElementsIn(expectedIn(file))
        .inOrder();
  }

  private static List<String> expectedIn(Path file) throws IOException {
    List<String> expected = new ArrayList<>();
    List<String> lines = Files.readAllLines(file);
    for (int index = 0; index < lines.size(); index++) {
      int line = index + 1;
      Matcher comment = COMMENT.matcher(lines.get(index));
      if (comment.find()) {
        expected.add(
            line
                + ": "
                + RELATIVE_LINE
                    .matcher(comment.group(1))
                    .replaceAll(
                        offset -> String.valueOf(line + Integer.parseInt(offset.group(1)))));
      }
    }
    return expected;
  }

  private static boolean suitsThisJdk(Path file) {
    String folder = file.getParent().getFileName().toString();
    return !folder.startsWith("since")
        || Runtime.version().feature() >= Integer.parseInt(folder.substring("since".length()));
  }
}
