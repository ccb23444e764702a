package dev.smartref.processor.checker;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import javax.tools.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A finding that edition 1 lacks can fail only a build that asks for edition 2. */
class EditionsTest {
  private static final String OLD_FAULT = "void leak() { SharedRef.adopt(\"\"); }\n";
  private static final String NEW_FAULT =
      """
      static class Cursor implements AutoCloseable {
        final Ref<String> text = SharedRef.adopt("");
        public void close() { text.close(); }
      }
      void forget() { new Cursor(); }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "error, NOTE",
    "warn, NOTE",
    "error strict, NOTE",
    "error edition=1, NOTE",
    "error edition=2 edition=1, NOTE",
    "edition=2, NOTE",
    "warn edition=2, MANDATORY_WARNING",
    "error edition=2, ERROR",
    "edition=2 error, ERROR"
  })
  void aNewFindingHasTheChosenLevelOnlyInEdition2(String words, Diagnostic.Kind kind)
      throws IOException {
    assertOnly("[HandleLeak]", kind, compile(NEW_FAULT, words));
  }

  @ParameterizedTest
  @CsvSource({"error", "error strict", "error edition=2", "error edition=2 strict"})
  void anOldFindingIsOneErrorInBoth(String words) throws IOException {
    assertOnly("[HandleLeak]", Diagnostic.Kind.ERROR, compile(OLD_FAULT, words));
  }

  @Test
  void aClassWithBothKindsHasEachAtItsOwnLevel() throws IOException {
    Javac.Result result = compile(OLD_FAULT + NEW_FAULT, "error");
    assertThat(result.said().stream().map(each -> each.line() + ": " + each.kind()).toList())
        .containsExactly("1: ERROR", "6: NOTE");
  }

  @Test
  void aNewFindingPassesWerror() throws IOException {
    Javac.Result result =
        Javac.compile(
            folder, "A", "class A { " + NEW_FAULT + " }", "-Xplugin:smartref warn", "-Werror");
    assertOnly("[HandleLeak]", Diagnostic.Kind.NOTE, result);
  }

  @ParameterizedTest
  @CsvSource({"error, NOTE", "error edition=2, ERROR"})
  void soItIsWithANewTag(String words, Diagnostic.Kind kind) throws IOException {
    String code =
        "boolean isEmpty(RefSlot<String> slot) { try (var text = slot.load()) { return text == null; } }";
    assertOnly("[HandleNull]", kind, compile(code, words));
  }

  @ParameterizedTest
  @CsvSource({"error strict, NOTE", "error edition=2 strict, ERROR"})
  void andWithAnOwnerThatLeavesTheCheckersSight(String words, Diagnostic.Kind kind)
      throws IOException {
    String code = "void keep(ThreadLocal<Ref<String>> local) { local.set(SharedRef.adopt(\"\")); }";
    assertThat(compile(code, "error edition=2").said()).isEmpty();
    assertOnly("[HandleUntracked]", kind, compile(code, words));
  }

  @ParameterizedTest
  @CsvSource({
    "error, NOTE",
    "error strict, NOTE",
    "error edition=2, NOTE",
    "warn edition=2 strict, MANDATORY_WARNING",
    "error edition=2 strict, ERROR"
  })
  void aSkippedMethodIsAFaultOnlyWhereAProofIsAskedFor(String words, Diagnostic.Kind kind)
      throws IOException {
    // javac's own copies of these blocks would be too large, so it stops after its analysis.
    String nested = "try { if (b) return; } finally { ".repeat(20) + "}".repeat(20);
    Javac.Result result =
        Javac.compile(
            folder,
            "A",
            "class A { void run(Ref<?> r, boolean b) { " + nested + " } }",
            "-Xplugin:smartref " + words,
            "-XDshould-stop.ifNoError=FLOW");
    assertOnly("[HandleUnchecked]", kind, result);
  }

  @Test
  void anEditionThatDoesNotExistIsRefused() throws IOException {
    assertOnly(
        "[HandleOption] -Xplugin:smartref has no option \"edition=3\".",
        Diagnostic.Kind.ERROR,
        compile("", "edition=3"));
  }

  private Javac.Result compile(String members, String words) throws IOException {
    return Javac.compile(folder, "A", "class A { " + members + " }", "-Xplugin:smartref " + words);
  }

  private static void assertOnly(String start, Diagnostic.Kind kind, Javac.Result result) {
    assertThat(result.said()).hasSize(1);
    assertThat(result.messages().get(0)).startsWith(start);
    assertThat(result.said().get(0).kind()).isEqualTo(kind);
    assertThat(result.succeeded()).isEqualTo(kind != Diagnostic.Kind.ERROR);
  }
}
