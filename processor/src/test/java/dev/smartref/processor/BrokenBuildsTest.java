package dev.smartref.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.processor.check.Mistake;
import dev.smartref.processor.harness.EachCompiler;
import dev.smartref.processor.harness.Project;
import dev.smartref.processor.harness.Tool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Correct source in a build that cannot generate for it. */
class BrokenBuildsTest {
  static final Set<Mistake> COVERED =
      Set.of(Mistake.NO_RUNTIME, Mistake.CANNOT_WRITE, Mistake.CHANGED);

  private static final String NODE = "--- a/Node\n@Intrusive public class Node {}";

  @TempDir Path folder;

  @EachCompiler
  void runtimeIsMissing(Tool tool) {
    assertFailsOnNode(
        // A class of the user's own keeps the import of the package legal.
        tool.in(folder).withoutRuntime().with(NODE).with("--- dev/smartref/Own\nclass Own {}"),
        "[IntrusiveNoRuntime] The generated handles need the runtime. Depend on dev.smartref:smartref-runtime");
  }

  @EachCompiler
  void generatedFileCannotBeWritten(Tool tool) throws Exception {
    Project project = tool.in(folder).with(NODE);
    // A file stands where the folder of the package belongs.
    Files.createFile(Files.createDirectories(project.generatedSources()).resolve("a"));
    assertFailsOnNode(project, "[IntrusiveCannotWrite] A generated file could not be written");
  }

  @Test
  void eclipseHidesOneOfSeveralConstructors() {
    assertFailsOnNode(
        Tool.ECLIPSE
            .in(folder)
            .with(
                "--- a/Node\n@Intrusive class Node<T> { NodeRef<T> next; Node() {} Node(a.NodeRef<T> next) {} }"),
        "[IntrusiveChanged] The declaration of Node reads differently now than when its handles were generated. Import each");
  }

  private static void assertFailsOnNode(Project project, String message) {
    Project.Outcome outcome = project.tryCompile();
    assertThat(outcome.succeeded()).isFalse();
    assertThat(outcome.output()).contains(message);
    assertThat(outcome.output()).containsMatch("Node\\.java(:2: error| \\(at line 2\\))");
    assertThat(outcome.output()).containsMatch("(?m)^1 (error|problem \\(1 error\\))$");
  }
}
