package dev.smartref.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.processor.harness.EachCompiler;
import dev.smartref.processor.harness.Project;
import dev.smartref.processor.harness.QuickGenerator;
import dev.smartref.processor.harness.SlowGenerator;
import dev.smartref.processor.harness.Tool;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Compilations in which another processor writes classes too. */
class OtherProcessorsTest {
  private static final String NODE = MissingTypesTest.NODE;

  @TempDir Path folder;

  @EachCompiler
  void typesThatAnotherProcessorWritesRoundsLater(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .withProcessor(SlowGenerator.class)
            .withForeignAnnotations()
            .with(NODE)
            .with(
                """
        --- a/Heir
        @Intrusive public final class Heir extends Step1 {
          final Step3<b.NodeRef> nodes;
          Heir(Step3<b.NodeRef> nodes) throws Step2 { this.nodes = nodes; }
        }
        --- a/Bounded
        @Intrusive public class Bounded<T extends Step3<T>> {}
        --- a/Named
        @Intrusive(name = Step2.NAME) public class Named {}
        """);
    assertThat(
            project.run(
                """
        var nodes = new Step3<b.NodeRef>();
        nodes.add(b.NodeRef.make(b.NodeRef.empty()));
        HeirRef.make(nodes).close();
        log(BoundedRef.empty().isPresent());
        log(LateRef.make().useCount());
        """))
        .containsExactly("node", "false", "1")
        .inOrder();
  }

  static Stream<Arguments> mentions() {
    return Stream.of(Tool.values())
        .flatMap(
            tool ->
                Stream.of(
                    Arguments.of(tool, QuickGenerator.class, "", "int"),
                    Arguments.of(tool, QuickGenerator.class, "", "Step1"),
                    Arguments.of(tool, QuickGenerator.class, "extends Step1", "int"),
                    Arguments.of(tool, SlowGenerator.class, "", "int"),
                    Arguments.of(tool, SlowGenerator.class, "", "Step2"),
                    Arguments.of(tool, SlowGenerator.class, "extends Step1", "Step3<?>")));
  }

  @ParameterizedTest
  @MethodSource("mentions")
  void linkedNodeOwnsTheNextInEitherOrderOfProcessors(
      Tool tool, Class<? extends Processor> other, String superclass, String parameter)
      throws Exception {
    String node =
        """
        --- a/Node
        @Intrusive public class Node %s {
          final NodeRef next;
          Node(NodeRef next, %s... unused) { this.next = next; }
          @Destructor void release() { log("node"); }
        }
        """
            .formatted(superclass, parameter);
    for (Project project :
        List.of(
            tool.in(folder.resolve("after")).withProcessor(other),
            tool.in(folder.resolve("before")).withProcessorFirst(other))) {
      project.withForeignAnnotations().with(node);
      assertThat(project.run("NodeRef.make(NodeRef.make(null)).close();"))
          .containsExactly("node", "node");
    }
  }

  @EachCompiler
  void lateTypeInAnyMemberOfAnyClassLosesNoFile(Tool tool) throws Exception {
    List<String> declarations =
        List.of(
            "@Intrusive class Node { Step2 field; }",
            "@Intrusive class Node { Step2 method() { return null; } }",
            "@Intrusive class Node {} class Other { void method(Step2 late) {} }",
            "@Intrusive class Node { Node(NodeRef... next) {} } class Other { Step3<NodeRef> late; }");
    for (String declaration : declarations) {
      Project project =
          tool.in(folder.resolve("case" + declarations.indexOf(declaration)))
              .withProcessorFirst(SlowGenerator.class)
              .withForeignAnnotations()
              .with("--- a/Node\n" + declaration);
      assertThat(project.run("log(NodeRef.make().useCount());")).containsExactly("1");
    }
  }
}
