package dev.smartref.samples.manual;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the manual true to code that the build compiles. */
class ManualTest {
  private static final Path ROOT = Path.of("..");
  private static final List<String> COMPILED =
      List.of(
          "samples/src",
          "samples/target/generated-sources",
          "verification/builds/src/it",
          "verification/builds/src/published",
          "processor/src/test/resources/ownership");
  private static final Pattern LINK = Pattern.compile("]\\((?!https:)([^)#]*)(?:#([^)]*))?\\)");
  private static final Pattern COMMENT_OR_SPACE = Pattern.compile("(?s)//[^\\n]*|/\\*.*?\\*/|\\s+");

  /** A line of a snippet that stands for left-out code. */
  private static final String GAP = "(?m)^\\s*// \\.\\.\\..*$";

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("README.md"), ROOT.resolve("CONTRIBUTING.md")),
              docs.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everySnippetIsPartOfACompiledFile(Path page) throws IOException {
    assertThat(straySnippets(page, "java", ".*\\.java")).isEmpty();
    assertThat(straySnippets(page, "kotlin", ".*\\.kts?")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"docs/builds.md", "docs/frameworks.md"})
  void everyXmlSnippetIsPartOfAPomThatIsBuilt(String page) throws IOException {
    assertThat(straySnippets(ROOT.resolve(page), "xml", "pom\\.xml")).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsSomewhere(Path page) throws IOException {
    for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertWithMessage(link.group()).that(Files.exists(target)).isTrue();
      if (link.group(2) != null) {
        assertThat(anchorsOf(target)).contains(link.group(2));
      }
    }
  }

  @Test
  void theReadmesPomIsOneThatIsBuilt() throws IOException {
    assertThat(Files.readString(ROOT.resolve("README.md")))
        .contains(Files.readString(ROOT.resolve("verification/builds/src/it/readme/pom.xml")));
  }

  private static List<String> straySnippets(Path page, String language, String fileNames)
      throws IOException {
    List<String> sources = compiledSources(fileNames);
    return Pattern.compile("(?s)```" + language + "\\R(.*?)```")
        .matcher(Files.readString(page))
        .results()
        .map(block -> block.group(1))
        .filter(snippet -> sources.stream().noneMatch(source -> contains(source, snippet)))
        .toList();
  }

  private static boolean contains(String source, String snippet) {
    int position = 0;
    for (String part : snippet.split(GAP, -1)) {
      position = source.indexOf(bare(part), position);
      if (position < 0) {
        return false;
      }
    }
    return true;
  }

  private static String bare(String code) {
    return COMMENT_OR_SPACE.matcher(code).replaceAll("");
  }

  private static List<String> compiledSources(String fileNames) throws IOException {
    List<String> sources = new ArrayList<>();
    for (String folder : COMPILED) {
      try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
        for (Path file :
            files
                .filter(
                    each ->
                        each.getFileName().toString().matches(fileNames)
                            && !each.toString().contains("jmh_generated"))
                .toList()) {
          sources.add(bare(Files.readString(file)));
        }
      }
    }
    return sources;
  }

  private static List<String> anchorsOf(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.replaceAll("[^\\w -]", "").strip().replace(' ', '-').toLowerCase(Locale.ROOT))
        .toList();
  }
}
