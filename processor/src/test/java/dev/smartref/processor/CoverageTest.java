package dev.smartref.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.processor.harness.EachCompiler;
import dev.smartref.processor.harness.Project;
import dev.smartref.processor.harness.Tool;
import java.nio.file.Path;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.analysis.IClassCoverage;
import org.jacoco.core.data.ExecutionDataStore;
import org.junit.jupiter.api.io.TempDir;

class CoverageTest {
  @EachCompiler
  void jacocoCountsNoGeneratedCode(Tool tool, @TempDir Path folder) throws Exception {
    // Between them they get every generated class, and lambdas in one.
    Project project =
        tool.in(folder)
            .with(
                """
        --- a/Node
        @Intrusive public class Node<T> {
          @Owned List<Frame> frames;
          Node(NodeRef<T> next) {}
          @Destructor private void release() {}
        }
        --- a/Frame
        record Frame(TicketRef ticket) {}
        --- a/Ticket
        @Intrusive final class Ticket extends Counted implements Source {}
        --- a/Source
        @Intrusive interface Source {}
        """)
            .compile();

    CoverageBuilder coverage = new CoverageBuilder();
    new Analyzer(new ExecutionDataStore(), coverage).analyzeAll(project.classes().toFile());

    assertThat(
            coverage.getClasses().stream()
                .filter(IClassCoverage::containsCode)
                .map(IClassCoverage::getName)
                .toList())
        .containsExactly("a/Node", "a/Frame", "a/Ticket");
  }
}
