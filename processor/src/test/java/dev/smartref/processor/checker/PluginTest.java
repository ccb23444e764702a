package dev.smartref.processor.checker;

import static com.google.common.truth.Truth.assertThat;

import com.sun.source.tree.IfTree;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options, and the promise that the checker harms no build. */
class PluginTest {
  private static final String LEAK = "void leak() { SharedRef.adopt(\"\"); }";
  private static final String LEAKY = "class A { " + LEAK + " }";

  @TempDir Path folder;

  @Test
  void findingsAreNotesThatPassWerror() throws IOException {
    Javac.Result result = compile(LEAKY, "-Xlint:all", "-Werror");
    assertThat(result.succeeded()).isTrue();
    assertThat(kinds(result)).containsExactly(Diagnostic.Kind.NOTE);
  }

  @ParameterizedTest
  @CsvSource({
    "note, NOTE, true",
    "warn, MANDATORY_WARNING, true",
    "error, ERROR, false",
    "strict, NOTE, true",
    "off error, ERROR, false"
  })
  void theOptionSetsTheLevel(String words, Diagnostic.Kind kind, boolean succeeds)
      throws IOException {
    Javac.Result result = compile(LEAKY, "-Xplugin:smartref " + words);
    assertThat(kinds(result)).containsExactly(kind);
    assertThat(result.succeeded()).isEqualTo(succeeds);
  }

  @Test
  void offLooksForNothing() throws IOException {
    assertThat(compile(LEAKY, "-Xplugin:smartref off").said()).isEmpty();
  }

  @Test
  void aWarningIsShownEvenUnderNowarn() throws IOException {
    assertThat(kinds(compile(LEAKY, "-nowarn", "-Xplugin:smartref warn")))
        .containsExactly(Diagnostic.Kind.MANDATORY_WARNING);
  }

  @Test
  void anUnknownOptionIsOneError() throws IOException {
    Javac.Result result = compile(LEAKY + " class B {}", "-Xplugin:smartref eror");
    assertThat(result.succeeded()).isFalse();
    assertThat(result.messages())
        .containsExactly(
            "[HandleOption] -Xplugin:smartref has no option \"eror\". Give one of note, warn, error and off, and any of edition=2, strict and models=FILE.");
  }

  @Test
  void anErrorInOneClassHidesNoFindingInTheNext() throws IOException {
    assertThat(kinds(compile(LEAKY + " class B { " + LEAK + " }", "-Xplugin:smartref error")))
        .containsExactly(Diagnostic.Kind.ERROR, Diagnostic.Kind.ERROR);
  }

  @Test
  void strictLetsAnyCallThrowButThoseOfHandlesAndAdditions() throws IOException {
    String code =
        """
        class A {
          void safe(java.util.List<Ref<String>> out) {
            Ref<String> text = SharedRef.adopt("");
            out.add(text.copy());
            text.get();
            text.close();
          }
          void unsafe() {
            Ref<String> text = SharedRef.adopt("");
            System.out.println(text.get());
            text.close();
          }
        }
        """;
    assertThat(compile(code).said()).isEmpty();
    assertThat(
            compile(code, "-Xplugin:smartref error strict").said().stream()
                .filter(each -> each.kind() == Diagnostic.Kind.ERROR)
                .map(Javac.Said::message)
                .toList())
        .containsExactly(
            "[HandleLeak] text, from line 9, stays open if println throws. Declare it in a try-with-resources, and move() it to pass it on.");
  }

  @ParameterizedTest
  @CsvSource({"missing();", "Missing m = null;", "break;", "int i = \"\";", "SharedRef.adopt();"})
  void codeWithAnErrorGetsOnlyThatError(String statement) throws IOException {
    Javac.Result result =
        compile("class A { void run() { SharedRef.adopt(\"\"); " + statement + " } }");
    assertThat(kinds(result)).containsExactly(Diagnostic.Kind.ERROR);
  }

  @Test
  void aTangledMethodGetsOneNoteAndTheOthersAreChecked() throws IOException {
    Javac.Result result =
        compile("class A { " + optionalHandles(11) + LEAK + " }", "-Xplugin:smartref warn");
    assertThat(kinds(result))
        .containsExactly(Diagnostic.Kind.NOTE, Diagnostic.Kind.MANDATORY_WARNING)
        .inOrder();
    assertThat(result.messages().get(0))
        .isEqualTo(
            "[HandleUnchecked] The ownership checker skipped this method, because its handles can be in more than 1000 states at one place. Split it.");
    assertThat(compile("class A { " + optionalHandles(9) + " }").said()).isEmpty();
  }

  @Test
  void finallyBlocksInsideEachOtherMeetTheBoundOnSteps() throws IOException {
    // javac's own copies of these blocks would be too large, so it stops after its analysis.
    String nested = "try { if (b) return; } finally { ".repeat(20) + "}".repeat(20);
    Javac.Result result =
        compile(
            "class A { void run(Ref<?> r, boolean b) { " + nested + " } }",
            "-XDshould-stop.ifNoError=FLOW");
    assertThat(result.messages())
        .containsExactly(
            "[HandleUnchecked] The ownership checker skipped this method, because it has more than 200000 steps.");
  }

  @Test
  void aFailureOfTheCheckerSkipsOneMethodWithOneNote() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("A.java"),
            "import dev.smartref.*; class A { void odd(Ref<?> r) { if (r.isPresent()) {} } "
                + LEAK
                + " }");
    Javac.Result result =
        Javac.compile(
            folder,
            List.of(file),
            new ConditionRemover(),
            "-Xplugin:smartref warn",
            "-XDshould-stop.ifNoError=FLOW");
    assertThat(result.succeeded()).isTrue();
    assertThat(kinds(result))
        .containsExactly(Diagnostic.Kind.NOTE, Diagnostic.Kind.MANDATORY_WARNING)
        .inOrder();
    assertThat(result.messages().get(0))
        .startsWith(
            "[HandleUnchecked] The ownership checker skipped this method, because the checker itself failed");
  }

  @Test
  void independentFlagsAndFieldsDoNotTangle() throws IOException {
    String fields = repeat(40, "Ref<?> f%d; ");
    String flags =
        repeat(40, "boolean b%d = Math.random() > 0.5; ") + repeat(40, "if (b%d) hashCode(); ");
    String closes = repeat(40, "if (f%1$d != null) f%1$d.close(); ");
    assertThat(compile("class A { " + fields + "void close() { " + flags + closes + " } }").said())
        .isEmpty();
  }

  @Test
  void annotationsCountInCompiledClassesAndReachMake() throws IOException {
    String library =
        """
        @Intrusive class Box {
          final Ref<?> item;
          Box(@Takes Ref<?> item) { this.item = item.move(); }
          @Borrowed Ref<?> item() { return item; }
        }
        """;
    assertThat(Javac.compile(folder, "Box", library).said()).isEmpty();
    Files.delete(folder.resolve("Box.java"));
    Javac.Result result =
        compile(
            "class A { void run(Ref<?> lent) { try (BoxRef box = BoxRef.make(lent)) { box.get().item(); } } }");
    assertThat(result.messages()).hasSize(1);
    assertThat(result.messages().get(0))
        .startsWith("[HandleBorrowed] lent is borrowed (line 1), but make takes it");
  }

  private static String optionalHandles(int count) {
    return "void tangled() { "
        + repeat(count, "Ref<?> r%d = Math.random() > 0.5 ? SharedRef.adopt(\"\") : null; ")
        + repeat(count, "if (r%1$d != null) r%1$d.close(); ")
        + "}\n";
  }

  private static String repeat(int count, String format) {
    return IntStream.range(0, count).mapToObj(format::formatted).collect(Collectors.joining());
  }

  private Javac.Result compile(String code, String... options) throws IOException {
    return Javac.compile(folder, "A", code, options);
  }

  private static List<Diagnostic.Kind> kinds(Javac.Result result) {
    return result.said().stream().map(Javac.Said::kind).toList();
  }

  /** Leaves a tree that no Java source has, as a tool that rewrites trees might. */
  private static final class ConditionRemover extends TreeScanner<Void, Void>
      implements TaskListener {
    @Override
    public void finished(TaskEvent event) {
      if (event.getKind() == TaskEvent.Kind.ANALYZE) {
        scan(event.getCompilationUnit(), null);
      }
    }

    @Override
    public Void visitIf(IfTree tree, Void unused) {
      try {
        tree.getClass().getField("cond").set(tree, null);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("javac's tree has changed", e);
      }
      return null;
    }
  }
}
