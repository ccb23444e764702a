package dev.smartref.processor.checker;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.smartref.LeakException;
import dev.smartref.LeakScope;
import dev.smartref.SharedRef;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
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

/** The checker flags a random method exactly if running it on every path shows a fault. */
class RandomMethodsTest {
  private static final int METHODS = Integer.getInteger("random.methods", 1500);
  private static final String METHOD =
      "public static SharedRef<String> m%d(%s c, SharedRef<String> lent, @Takes SharedRef<String> taken) throws IOException { %s }\n";

  @Test
  void theCheckerAgreesWithEveryRun(@TempDir Path folder) throws Exception {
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
        if (hasFault(
                compiled.getMethod("m" + seed, Choices.class, SharedRef.class, SharedRef.class))
            != (finding != null)) {
          disagreements.add((finding == null ? "missed" : finding) + "\n" + methods.get(seed));
        }
      }
    }
    assertThat(disagreements).isEmpty();
    // Agreement means little unless both verdicts are common.
    assertThat(findings.size()).isAtLeast(METHODS / 4);
    assertThat(findings.size()).isAtMost(METHODS * 3 / 4);
  }

  private static boolean hasFault(Method method) throws Exception {
    Choices choices = new Choices();
    do {
      if (hasFaultOnOnePath(method, choices)) {
        return true;
      }
    } while (choices.nextPath());
    return false;
  }

  @SuppressWarnings("try")
  private static boolean hasFaultOnOnePath(Method method, Choices choices) throws Exception {
    try (LeakScope scope = LeakScope.open();
        SharedRef<String> lent = SharedRef.adopt("lent")) {
      try {
        if (method.invoke(null, choices, lent, SharedRef.adopt("taken"))
            instanceof SharedRef<?> result) {
          choices.probe(result);
          result.close();
        }
      } catch (InvocationTargetException thrown) {
        assertThat(thrown).hasCauseThat().isInstanceOf(IOException.class);
      }
      choices.probe(lent);
      return choices.sawEmptyHandle();
    } catch (LeakException leak) {
      return true;
    }
  }
}
