package dev.smartref.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.testing.compile.CompilationSubject.assertThat;
import static java.util.stream.Collectors.joining;

import com.google.testing.compile.Compiler;
import dev.smartref.processor.harness.EachCompiler;
import dev.smartref.processor.harness.Project;
import dev.smartref.processor.harness.SourceFile;
import dev.smartref.processor.harness.Tool;
import dev.smartref.processor.harness.WrappedProcessor;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What build tools ask of generated files. */
class OutputTest {
  /** Between them they make the processor write every kind of class. They draw no warning. */
  private static final List<String> FILES =
      List.of(
          """
          --- a/Node
          /**
           * A node.
           *
           * @param <T> its value
           */
          @Intrusive public class Node<T extends Comparable<T>> implements Cloneable, java.io.Serializable {
            private static final long serialVersionUID = 1;
            final transient Map<String, List<b.PageWeak>> pages = new HashMap<>();
            @SafeVarargs <X extends Exception> Node(NodeRef<T> next, T... values) throws X, java.io.IOException {}
            @Destructor private void release() {}
          }
          """,
          """
          --- b/Page
          /** A page. */
          @Intrusive public final class Page extends Counted implements Storage {
            /**
             * Makes one.
             *
             * @deprecated for the test
             */
            @Deprecated public Page() {}
            Page(int size) {}
            @Deallocator void free() {}
          }
          """,
          """
          --- b/Storage
          /** A storage. */
          @Intrusive public interface Storage {
            /** A block. */
            @Intrusive class Block { Block(long size) {} }
          }
          """);

  @TempDir Path folder;

  @EachCompiler
  void sameBytesInAnySourceOrder(Tool tool) throws Exception {
    Map<String, String> first = compile(tool.in(folder.resolve("first")), FILES).generated();
    assertThat(first).containsKey("a/Node_Factories");
    List<String> files = new ArrayList<>(FILES);
    for (int turn = 0; turn < files.size(); turn++) {
      Collections.reverse(files);
      Collections.rotate(files, turn);
      assertThat(compile(tool.in(folder.resolve("turn" + turn)), files).generated())
          .isEqualTo(first);
    }
  }

  @Test
  void bothCompilersGetTheSameClasses() throws Exception {
    List<String> files = FILES.subList(1, 3);
    assertThat(compile(Tool.ECLIPSE.in(folder.resolve("eclipse")), files).generated())
        .isEqualTo(compile(Tool.JAVAC.in(folder.resolve("javac")), files).generated());
  }

  @Test
  void doclintFindsNothingMissing() throws Exception {
    Project project =
        Tool.JAVAC.in(folder).withOptions("-Xdoclint:missing/private", "-Xmaxwarns", "1000");
    FILES.forEach(project::with);
    String output = project.tryCompile().output();
    // The comments that the sources above lack show that the check ran.
    assertThat(output).contains("Page.java");
    assertThat(output).doesNotContain(project.generatedSources().toString());
    assertThat(output).doesNotContain(": error:");
  }

  @Test
  void errorProneFindsNothingWithEveryCheckOn() throws Exception {
    Project project =
        Tool.JAVAC
            .in(folder)
            .withOptions(
                "-XDcompilePolicy=simple",
                "--should-stop=ifError=GENERATE",
                "-XDaddTypeAnnotationsToSymbol=true",
                "-Xmaxwarns",
                "1000",
                "-Xplugin:ErrorProne -XepAllDisabledChecksAsWarnings -XepAllErrorsAsWarnings");
    FILES.forEach(project::with);
    String output = project.tryCompile().output();
    // The star imports of the sources above show that the checks ran.
    assertThat(output).contains("[WildcardImport]");
    assertThat(output).doesNotContain(project.generatedSources().toString());
    assertThat(output).doesNotContain(": error:");
  }

  @Test
  void eachFileOriginatesFromItsOneAnnotatedType() {
    WrappedProcessor processor = compileWrapped(String.join("", FILES));
    assertThat(processor.origins()).containsKey("b.Storage_BlockRef");
    assertThat(processor.resourceOrigins())
        .containsAtLeast(
            "META-INF/proguard/smartref-b.Storage$Block.pro", List.of("b.Storage.Block"),
            "META-INF/native-image/dev.smartref.generated/a.Node/reflect-config.json",
                List.of("a.Node"),
            "META-INF/services/b.Page", List.of("b.Page"));
    processor
        .origins()
        .forEach(
            (file, origins) ->
                assertThat(origins)
                    .containsExactly(
                        file.replaceAll("(Ref|Weak|_Intrusive.*|_Factories|_Placeholder)$", "")
                            .replace('_', '.')));
  }

  /** The compiler enters every class again in each round, so a round a class would be quadratic. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "class Link%1$d { Link%2$dRef next; }",
        "class Link%1$d { Link%1$d(Link%2$dRef next) {} }",
        "class Link%1$d<T> { Map<T, Link%2$dRef<T>> next; Link%1$d(Link%2$dWeak<T> next) {} }",
        "class Link%1$d extends Counted implements Comparable<Link%2$dRef> { public int compareTo(Link%2$dRef next) { return 0; } }",
      })
  void ringOfClassesTakesTwoRoundsOfWriting(String link) {
    int size = 20;
    String ring =
        IntStream.range(0, size)
            .mapToObj(
                index ->
                    ("--- a/Link%1$d\n@Intrusive " + link + "\n")
                        .formatted(index, (index + 1) % size))
            .collect(joining());
    // The compiler adds one round to show the last files, and one to finish.
    assertThat(compileWrapped(ring).rounds()).isEqualTo(4);
  }

  /** An isolating build compiles a changed file alone, against the classes of the others. */
  @Test
  void fileCompiledAloneGetsTheSameOutput() throws Exception {
    Map<String, String> together = compile(Tool.JAVAC.in(folder.resolve("all")), FILES).generated();
    Project others = compile(Tool.JAVAC.in(folder.resolve("others")), FILES.subList(1, 3));
    Project alone = Tool.JAVAC.in(folder.resolve("alone")).withLibrary(others);
    assertThat(together).containsAtLeastEntriesIn(compile(alone, FILES.subList(0, 1)).generated());
  }

  @Test
  void declaredToGradleAsIsolating() throws Exception {
    try (InputStream declaration =
        getClass().getResourceAsStream("/META-INF/gradle/incremental.annotation.processors")) {
      assertThat(new String(declaration.readAllBytes(), StandardCharsets.UTF_8).strip())
          .isEqualTo(IntrusiveProcessor.class.getName() + ",isolating");
    }
  }

  /** With old classes on the class path, javac's lint warns and the Eclipse compiler refuses. */
  @Test
  void rebuildOverTheOldClassesFollowsTheConstructor() throws Exception {
    String node = "--- a/Node\n@Intrusive public class Node { Node(NodeRef next%s) { log(%s); } }";
    Project old = Tool.JAVAC.in(folder).with(node.formatted("", "0")).compile();
    Project rebuilt =
        Tool.JAVAC
            .in(folder)
            .withoutLint("processing")
            .withLibrary(old)
            .with(node.formatted(", int size", "size"));
    assertThat(rebuilt.run("NodeRef.make(NodeRef.empty(), 7).close();")).containsExactly("7");
  }

  private static WrappedProcessor compileWrapped(String files) {
    WrappedProcessor processor = new WrappedProcessor();
    assertThat(
            Compiler.javac()
                .withProcessors(processor)
                .compile(SourceFile.split(files).stream().map(SourceFile::inMemory).toList()))
        .succeededWithoutWarnings();
    return processor;
  }

  private static Project compile(Project project, List<String> files) {
    files.forEach(project::with);
    return project.compile();
  }
}
