package dev.smartref.processor.checker;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import dev.smartref.processor.checker.findings.Finding;
import dev.smartref.processor.checker.source.Compilation;
import dev.smartref.processor.checker.source.Mode;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.source.Survey;
import dev.smartref.processor.checker.summary.Models;
import dev.smartref.processor.checker.summary.Summaries;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** The checker in one mode, with what it has learned about one compilation. */
final class Checker {
  private final Compilation compilation;
  private @Nullable Summaries summaries;

  Checker(JavacTask task, Mode mode) {
    compilation = new Compilation(task, mode);
  }

  Source sourceOf(CompilationUnitTree unit) {
    return compilation.sourceOf(unit);
  }

  /** The findings in a top-level class, in the order of the source. */
  List<Finding> check(
      CompilationUnitTree unit, ClassTree top, Models models, Set<Element> throwingNeighbours) {
    Source source = sourceOf(unit);
    try {
      Survey survey = new Survey(source, top);
      if (survey.isBroken() || !survey.concernsOwners(top)) {
        return List.of();
      }
      if (summaries == null) {
        summaries = new Summaries(sourceOf(unit), models);
      }
      return new ClassCheck(source, top, survey, summaries, throwingNeighbours).run();
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError failure) {
      return List.of(ClassCheck.skipped(top, "this class", failure));
    }
  }
}
