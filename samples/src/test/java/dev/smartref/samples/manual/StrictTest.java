package dev.smartref.samples.manual;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The code that users copy passes {@code strict}, which the benchmarks beside it need not. */
class StrictTest {
  private static final Path SAMPLES = Path.of("src/main/java/dev/smartref/samples");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"store", "server", "recipes"})
  void strictFindsNothingIn(String sample) throws IOException {
    try (Stream<Path> files = Files.list(SAMPLES.resolve(sample))) {
      assertThat(saidOf(files.filter(StrictTest::suitsThisJdk).toList())).isEmpty();
    }
  }

  @Test
  void theSameCompilationRefusesWhatOnlyStrictFinds() throws IOException {
    String code =
        """
        class Hopeful {
          void print(@dev.smartref.annotation.Takes dev.smartref.Ref<String> text) {
            System.out.println(text.get());
            text.close();
          }
        }
        """;
    List<String> said = saidOf(List.of(Files.writeString(folder.resolve("Hopeful.java"), code)));
    assertThat(said).hasSize(1);
    assertThat(said.get(0)).contains("error: [HandleLeak] text");
  }

  /** The generated classes come from the class path, and the plugin too. */
  private List<String> saidOf(List<Path> sources) throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> said = new DiagnosticCollector<>();
    List<String> options = new ArrayList<>(List.of("-Xplugin:smartref error edition=2 strict"));
    options.addAll(List.of("-proc:none", "-implicit:none", "-d", folder.toString()));
    options.addAll(List.of("-cp", System.getProperty("java.class.path")));
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
      javac
          .getTask(null, files, said, options, null, files.getJavaFileObjectsFromPaths(sources))
          .call();
    }
    return said.getDiagnostics().stream().map(Object::toString).toList();
  }

  private static boolean suitsThisJdk(Path file) {
    return Runtime.version().feature() >= 22 || !file.endsWith("NativeMemory.java");
  }
}
