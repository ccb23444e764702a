package dev.smartref.processor.checker;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import dev.smartref.processor.checker.findings.Finding;
import dev.smartref.processor.checker.findings.Tag;
import dev.smartref.processor.checker.source.Mode;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.summary.Models;
import dev.smartref.processor.checker.summary.Throwers;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Checks each top-level class when javac has analysed it, the one time that its trees are whole.
 */
final class Listener implements TaskListener {
  private final JavacTask task;
  private final Options options;
  private final Map<Mode, Checker> checkers = new HashMap<>();

  /** For each top-level class that is still to come, the methods beside it that throw. */
  private final Map<Tree, Set<Element>> throwingNeighbours = new HashMap<>();

  private @Nullable Models models;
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
    CompilationUnitTree unit = event.getCompilationUnit();
    Source source = checker(false).sourceOf(unit);
    for (Tree declaration : unit.getTypeDecls()) {
      if (declaration instanceof ClassTree top
          && Objects.equals(source.elementOf(top), event.getTypeElement())) {
        Models accepted = acceptOptions(source, top);
        Diagnostic.Kind level = options.level();
        if (accepted != null && level != null && !Signatures.isGenerated(event.getTypeElement())) {
          check(source, unit, top, accepted, level);
        }
      }
    }
  }

  /** Returns null once it has said what is wrong with them. */
  private @Nullable Models acceptOptions(Source source, ClassTree top) {
    String mistake = null;
    if (options.unknown() != null) {
      mistake =
          "-Xplugin:smartref has no option \""
              + options.unknown()
              + "\". Give one of note, warn, error and off, and any of edition=2, strict and models=FILE.";
    } else if (models == null) {
      try {
        models = Models.read(options.models());
      } catch (Models.BadFile bad) {
        mistake = bad.getMessage();
      }
    }
    if (mistake != null) {
      refused = true;
      source.print(Diagnostic.Kind.ERROR, "[HandleOption] " + mistake, top);
    }
    return models;
  }

  private void check(
      Source source,
      CompilationUnitTree unit,
      ClassTree top,
      Models models,
      Diagnostic.Kind level) {
    if (!throwingNeighbours.containsKey(top)) {
      throwingNeighbours.putAll(Throwers.besideEachClassOf(source, unit));
    }
    Set<Element> throwing = Objects.requireNonNullElse(throwingNeighbours.remove(top), Set.of());
    List<Finding> findings = checker(false).check(unit, top, models, throwing);
    Map<Finding, Diagnostic.Kind> levels = new LinkedHashMap<>();
    if (options.secondEdition() || level == Diagnostic.Kind.NOTE || findings.isEmpty()) {
      findings.forEach(each -> levels.put(each, isAFault(each) ? level : Diagnostic.Kind.NOTE));
    } else {
      // Only what edition 1 finds too may fail the build, and at the place where it finds it.
      List<Finding> old = checker(true).check(unit, top, models, Set.of());
      for (Finding finding : findings) {
        List<Finding> same =
            old.stream()
                .filter(each -> each.tag() != Tag.UNCHECKED && finding.tag() != Tag.UNCHECKED)
                .filter(finding::isAboutTheSameAs)
                .toList();
        same.forEach(each -> levels.put(each, level));
        if (same.isEmpty()) {
          levels.put(finding, Diagnostic.Kind.NOTE);
        }
      }
    }
    levels.keySet().stream()
        .sorted(Comparator.comparingLong(finding -> source.positionOf(finding.at())))
        .forEach(each -> source.print(levels.getOrDefault(each, level), each.message(), each.at()));
  }

  /** That code was skipped is no fault of it, unless the user has asked for a proof. */
  private boolean isAFault(Finding finding) {
    return finding.tag() != Tag.UNCHECKED || options.strict();
  }

  private Checker checker(boolean firstEdition) {
    return checkers.computeIfAbsent(
        new Mode(firstEdition, options.strict()), mode -> new Checker(task, mode));
  }
}
