package dev.smartref.processor.checker.rules;

import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.source.Source;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Knows the loop that gives out copies, and the handle itself in its last round: {@code
 * it.hasNext() ? page.copy() : page.move()}. No flow analysis sees that no round follows that one.
 */
final class LastRound {
  private static final Set<Tree.Kind> LOOPS =
      EnumSet.of(
          Tree.Kind.FOR_LOOP,
          Tree.Kind.ENHANCED_FOR_LOOP,
          Tree.Kind.WHILE_LOOP,
          Tree.Kind.DO_WHILE_LOOP);

  private LastRound() {}

  /** Whether the read could meet the ending only in a round after such a last one. */
  static boolean explains(Source source, Tree body, Tree ending, Tree read) {
    Tree copying = null;
    Tree inner = ending;
    for (Tree outer : treesAround(ending, body)) {
      if (LOOPS.contains(outer.getKind())) {
        return copying != null
            && contains(outer, read::equals)
            && (source.positionOf(read) <= source.positionOf(ending)
                || contains(copying, read::equals));
      }
      Tree other = otherBranch(outer, inner);
      if (other != null && contains(other, LastRound::copies)) {
        copying = other;
      }
      inner = outer;
    }
    return false;
  }

  private static @Nullable Tree otherBranch(Tree choice, Tree branch) {
    if (choice instanceof IfTree test && !branch.equals(test.getCondition())) {
      return branch.equals(test.getThenStatement())
          ? test.getElseStatement()
          : test.getThenStatement();
    }
    if (choice instanceof ConditionalExpressionTree test && !branch.equals(test.getCondition())) {
      return branch.equals(test.getTrueExpression())
          ? test.getFalseExpression()
          : test.getTrueExpression();
    }
    return null;
  }

  private static boolean copies(Tree tree) {
    return tree instanceof MemberSelectTree select
        && select.getIdentifier().toString().startsWith("copy");
  }

  /** Innermost first. */
  private static List<Tree> treesAround(Tree part, Tree whole) {
    for (Tree child : Source.childrenOf(whole)) {
      List<Tree> around = child.equals(part) ? new ArrayList<>() : treesAround(part, child);
      if (child.equals(part) || !around.isEmpty()) {
        around.add(whole);
        return around;
      }
    }
    return new ArrayList<>();
  }

  private static boolean contains(Tree tree, Predicate<Tree> wanted) {
    return wanted.test(tree)
        || Source.childrenOf(tree).stream().anyMatch(child -> contains(child, wanted));
  }
}
