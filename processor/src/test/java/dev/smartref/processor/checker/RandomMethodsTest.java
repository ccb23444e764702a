package dev.smartref.processor.checker;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.tools.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares what the checker says of random code with what running it on every path shows. */
class RandomMethodsTest {
  private static final int METHODS = Integer.getInteger("random.methods", 1500);
  private static final String METHOD =
      "public static SharedRef<String> m%d(%s c, SharedRef<String> lent, @Takes SharedRef<String> taken) throws IOException { %s }\n";

  @Test
  void withBareHandlesTheCheckerAgreesWithEveryRun(@TempDir Path folder) throws Exception {
    List<String> methods =
        IntStream.range(0, METHODS)
            .mapToObj(
                seed -> METHOD.formatted(seed, Choices.class.getName(), RandomMethod.bodyOf(seed)))
            .toList();
    Javac.Result result =
        Javac.compile(
            folder, "Methods", "public class Methods {\n" + String.join("", methods) + "}");
    assertWithMessage(
            "%s",
            result.said().stream()
                .filter(each -> each.kind() == Diagnostic.Kind.ERROR)
                .limit(3)
                .toList())
        .that(result.succeeded())
        .isTrue();
    assertThat(
            result.messages().stream()
                .filter(each -> each.startsWith("[HandleUnchecked]"))
                .toList())
        .isEmpty();
    Map<Long, String> findings = new HashMap<>();
    result.said().forEach(each -> findings.putIfAbsent(each.line() - 2, each.message()));

    List<String> disagreements = new ArrayList<>();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Class<?> compiled = loader.loadClass("Methods");
      for (int seed = 0; seed < METHODS; seed++) {
        String finding = findings.get((long) seed);
        if (RandomRuns.of(compiled, "m" + seed, 0).showAFault() != (finding != null)) {
          disagreements.add((finding == null ? "missed" : finding) + "\n" + methods.get(seed));
        }
      }
    }
    assertThat(disagreements).isEmpty();
    // Agreement means little unless both verdicts are common.
    assertThat(findings.size()).isAtLeast(METHODS / 4);
    assertThat(findings.size()).isAtMost(METHODS * 3 / 4);
  }

  /** Here the checker may miss a fault, since it trusts idioms that it cannot follow. */
  @Test
  void withWrappersAndCollectionsEveryFindingIsAFault(@TempDir Path folder) throws Exception {
    RandomTally tally =
        RandomTally.of(folder, false, program -> program.isFlagged() && !program.hasFault());

    assertThat(tally.offenders()).isEmpty();
    assertThat(tally.faulty()).isAtLeast(tally.programs() / 5);
    assertThat(tally.faulty()).isAtMost(tally.programs() * 4 / 5);
    assertThat(tally.flagged()).isAtLeast(tally.faulty() * 9 / 10);
  }
}
