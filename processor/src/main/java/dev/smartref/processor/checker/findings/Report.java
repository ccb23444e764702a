package dev.smartref.processor.checker.findings;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.read.Annotations;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.tools.Diagnostic;

/** Collects the findings about one top-level class, and prints them in the order of the source. */
public final class Report {
  private static final String EVERY_TAG = "smartref";

  /** A finding that holds only if the premise does, once the whole class has been seen. */
  public record Claim(Finding finding, BooleanSupplier premise) {}

  private record Place(Tag tag, Tree at) {}

  private final Source source;
  private final List<Claim> claims = new ArrayList<>();

  public Report(Source source) {
    this.source = source;
  }

  public void add(Finding finding) {
    add(finding, () -> true);
  }

  public void add(Finding finding, BooleanSupplier premise) {
    claims.add(new Claim(finding, premise));
  }

  public void print(ClassTree top, Diagnostic.Kind level) {
    Map<Place, Finding> findings = new LinkedHashMap<>();
    for (Claim claim : claims) {
      Finding finding = claim.finding();
      if (claim.premise().getAsBoolean()) {
        findings.putIfAbsent(new Place(finding.tag(), finding.at()), finding);
      }
    }
    if (findings.isEmpty()) {
      return;
    }
    Map<Tree, Set<String>> suppressed = new HashMap<>();
    findSuppressions(top, Set.of(), suppressed);
    findings.values().stream()
        .filter(finding -> !isSuppressed(finding, suppressed))
        .sorted(Comparator.comparingLong(finding -> source.positionOf(finding.at())))
        .forEach(
            finding ->
                source.print(
                    finding.tag() == Tag.UNCHECKED ? Diagnostic.Kind.NOTE : level,
                    finding.message(),
                    finding.at()));
  }

  private static boolean isSuppressed(Finding finding, Map<Tree, Set<String>> suppressed) {
    return Stream.of(finding.at(), finding.origin())
        .map(tree -> suppressed.getOrDefault(tree, Set.of()))
        .anyMatch(tags -> tags.contains(EVERY_TAG) || tags.contains(finding.tag().label));
  }

  private void findSuppressions(Tree tree, Set<String> around, Map<Tree, Set<String>> suppressed) {
    Set<String> tags = around;
    boolean declares =
        tree instanceof ClassTree || tree instanceof MethodTree || tree instanceof VariableTree;
    Element declared = declares ? source.elementOf(tree) : null;
    if (declared != null && !Annotations.suppressedAt(declared).isEmpty()) {
      tags = new HashSet<>(around);
      tags.addAll(Annotations.suppressedAt(declared));
    }
    if (!tags.isEmpty()) {
      suppressed.put(tree, tags);
    }
    for (Tree child : Source.childrenOf(tree)) {
      findSuppressions(child, tags, suppressed);
    }
  }
}
