package dev.smartref.processor.checker;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Code on which a naive analysis would explode. A method that runs out of its budget gets {@code
 * HandleUnchecked}, so the leak on line 2 is found only if the method was cheap.
 */
@ParameterizedClass(name = "{0}")
@ValueSource(strings = {"warn", "warn edition=2", "warn edition=2 strict"})
class CostTest {
  private static final String LEAK = "\nSharedRef.adopt(\"\");\n";
  private static final String FOUND = "2: [HandleLeak]";

  @TempDir Path folder;

  @Parameter String words;

  @Test
  void fieldsThatAreTestedTwice() throws IOException {
    String fields = repeat(160, "Object f%d; ");
    String tests = repeat(160, "if (f%d != null) n++; ").repeat(2);
    assertThat(findingsIn(fields + "void run(int n) { " + tests + "}")).isEmpty();
    assertThat(findingsIn(fields + "void run(int n) { " + tests + LEAK + "}"))
        .containsExactly(FOUND);
  }

  @Test
  void typeVariablesThatBoundEachOther() throws IOException {
    String all =
        "<" + IntStream.range(0, 7).mapToObj("T%d"::formatted).collect(joining(", ")) + ">";
    String bounded = all.replaceAll("T\\d", "$0 extends Node" + all);
    String node = "interface Node" + bounded + " { " + repeat(7, "T%1$d get%1$d(); ") + "} ";
    String reads = repeat(7, "T%1$d v%1$d = node.get%1$d().get0().get%1$d(); ");
    assertThat(
            findingsIn(node + bounded + " void run(Node" + all + " node) { " + reads + LEAK + "}"))
        .containsExactly(FOUND);
  }

  @Test
  void manyLiveLocalsThatAreNoHandles() throws IOException {
    String locals = repeat(1500, "Object v%d = make(); ") + repeat(1500, "use(v%d); ");
    assertThat(
            findingsIn(
                "abstract Object make(); abstract void use(Object o); void run() { "
                    + locals
                    + LEAK
                    + "}"))
        .containsExactly(FOUND);
  }

  @Test
  void manyLiveHandlesCostAtMostTheirOwnMethod() throws IOException {
    String locals = repeat(1500, "Ref<?> v%d = lent.copy(); ") + repeat(1500, "v%d.close(); ");
    List<String> findings =
        findingsIn("void many(Ref<?> lent) { " + locals + "} void run() { " + LEAK + "}");
    assertThat(findings).isAnyOf(List.of(FOUND), List.of("1: [HandleUnchecked]", FOUND));
  }

  @Test
  void aLoopThatWrapsALambdaRoundItself() throws IOException {
    String loop =
        "Runnable all = () -> lent.get(); "
            + "for (int i = 0; i < n; i++) { Runnable inner = all; all = () -> inner.run(); } "
            + "all.run();";
    assertThat(findingsIn("void run(Ref<?> lent, int n) { " + loop + LEAK + "}"))
        .containsExactly(FOUND);
  }

  private List<String> findingsIn(String members) throws IOException {
    return Javac.compile(
            folder, "A", "abstract class A { " + members + " }", "-Xplugin:smartref " + words)
        .tagsByLine();
  }

  private static String repeat(int count, String format) {
    return IntStream.range(0, count).mapToObj(format::formatted).collect(joining());
  }
}
