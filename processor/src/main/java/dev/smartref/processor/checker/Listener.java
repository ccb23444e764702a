package dev.smartref.processor.checker;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.Trees;
import dev.smartref.processor.checker.source.Kinds;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Source;
import java.util.Objects;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Checks each top-level class when javac has analysed it, the one time that its trees are whole.
 */
final class Listener implements TaskListener {
  private final JavacTask task;
  private final Options options;
  private @Nullable Trees trees;
  private @Nullable Kinds kinds;
  private @Nullable Signatures signatures;
  private boolean refused;

  Listener(JavacTask task, Options options) {
    this.task = task;
    this.options = options;
  }

  @Override
  public void finished(TaskEvent event) {
    if (event.getKind() != TaskEvent.Kind.ANALYZE || refused) {
      return;
    }
    if (trees == null || kinds == null || signatures == null) {
      trees = Trees.instance(task);
      kinds = new Kinds(task.getTypes());
      signatures = new Signatures(task.getElements(), kinds);
    }
    Source source = new Source(task, trees, kinds, signatures, event.getCompilationUnit());
    for (Tree declaration : event.getCompilationUnit().getTypeDecls()) {
      if (declaration instanceof ClassTree top
          && Objects.equals(source.elementOf(top), event.getTypeElement())) {
        check(source, top, event.getTypeElement());
      }
    }
  }

  private void check(Source source, ClassTree top, TypeElement type) {

    if (options.unknown() != null) {
      refused = true;
      source.print(
          Diagnostic.Kind.ERROR,
          "[HandleOption] -Xplugin:smartref has no option \""
              + options.unknown()
              + "\". Give one of note, warn, error and off, and strict if you want it.",
          top);
    } else if (options.level() != null && !Signatures.isGenerated(type)) {
      try {
        new ClassCheck(source, top, options.strict()).run(options.level());
      } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError failure) {
        source.print(
            Diagnostic.Kind.NOTE, ClassCheck.skipped(top, "this class", failure).message(), top);
      }
    }
  }
}
