package dev.smartref.processor.checker.findings;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.read.Annotations;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import javax.lang.model.element.Element;

/** Collects the findings about one top-level class. */
public final class FindingList {
  private static final String EVERY_TAG = "smartref";

  /** A finding that holds only if the premise does, once the whole class has been seen. */
  public record Claim(Finding finding, BooleanSupplier premise) {}

  private record Spot(Tag tag, Tree at) {}

  private final Source source;
  private final List<Claim> claims = new ArrayList<>();

  public FindingList(Source source) {
    this.source = source;
  }

  public void add(Finding finding) {
    add(finding, () -> true);
  }

  public void add(Finding finding, BooleanSupplier premise) {
    claims.add(new Claim(finding, premise));
  }

  public boolean has(Tag tag, Tree at) {
    return claims.stream()
        .anyMatch(
            each ->
                each.finding().tag() == tag
                    && each.finding().at().equals(at)
                    && each.premise().getAsBoolean());
  }

  /** Those that hold and are not suppressed, one for each tag and place. */
  public List<Finding> findingsIn(ClassTree top) {
    Map<Spot, Finding> findings = new LinkedHashMap<>();
    for (Claim claim : claims) {
      Finding finding = claim.finding();
      if (claim.premise().getAsBoolean()) {
        findings.putIfAbsent(new Spot(finding.tag(), finding.at()), finding);
      }
    }
    if (findings.isEmpty()) {
      return List.of();
    }
    Map<Tree, Set<String>> suppressed = new HashMap<>();
    findSuppressions(top, Set.of(), suppressed);
    return findings.values().stream()
        .filter(finding -> !isSuppressed(finding, suppressed))
        .toList();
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
