package dev.smartref.processor.checker;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.tools.Diagnostic;

/** A class that {@link RandomGrammar} wrote, what the checker said of it, and how it ran. */
record RandomProgram(long seed, String source, List<String> findings, RandomRuns runs) {
  private static final String CLASS =
      """
      import dev.smartref.*; import dev.smartref.annotation.*; import %s;
      import java.io.*; import java.util.*; import java.util.concurrent.*;
      import java.util.concurrent.atomic.*; import java.util.function.*; import java.util.stream.*;
      public class %s { static Choices c;
      %s
      }
      """;

  /** A second failure reaches the code that cleans up after the first. */
  private static final int FAILURES_UNDER_STRICT = 2;

  /** Compiles the programs together, each in a file of its own, and runs them. */
  static List<RandomProgram> batch(Path folder, boolean strict, long firstSeed, int count)
      throws IOException, ReflectiveOperationException {
    RandomGrammar grammar = new RandomGrammar(strict);
    List<Path> files = new ArrayList<>();
    for (long seed = firstSeed; seed < firstSeed + count; seed++) {
      String name = "P" + seed;
      String source = CLASS.formatted(Choices.class.getName(), name, grammar.membersOf(name, seed));
      files.add(Files.writeString(folder.resolve(name + ".java"), source));
    }
    Map<String, List<String>> findings = findingsByFile(folder, files, strict);
    List<RandomProgram> programs = new ArrayList<>();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      for (Path file : files) {
        long seed = firstSeed + programs.size();
        programs.add(
            new RandomProgram(
                seed,
                Files.readString(file),
                findings.getOrDefault(file.getFileName().toString(), List.of()),
                RandomRuns.of(
                    loader.loadClass("P" + seed), "run", strict ? FAILURES_UNDER_STRICT : 0)));
      }
    }
    return programs;
  }

  private static Map<String, List<String>> findingsByFile(
      Path folder, List<Path> files, boolean strict) throws IOException {
    Javac.Result result =
        Javac.compile(
            folder, files, "-Xplugin:smartref warn edition=2" + (strict ? " strict" : ""));
    assertWithMessage(
            "%s",
            result.said().stream()
                .filter(each -> each.kind() == Diagnostic.Kind.ERROR)
                .limit(3)
                .toList())
        .that(result.succeeded())
        .isTrue();
    return result.said().stream()
        .filter(each -> each.message().startsWith("[Handle"))
        .collect(groupingBy(Javac.Said::file, mapping(Javac.Said::message, toList())));
  }

  boolean isFlagged() {
    return !findings.isEmpty();
  }

  boolean hasFault() {
    return runs.showAFault();
  }

  @Override
  public String toString() {
    return "seed %d: %s %s\n%s".formatted(seed, runs, findings, source);
  }
}
