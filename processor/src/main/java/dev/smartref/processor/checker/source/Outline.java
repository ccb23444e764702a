package dev.smartref.processor.checker.source;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Element;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Where each tree of a top-level class stands, and where each variable is declared and named. */
public final class Outline {
  private final Map<Tree, Tree> parents = new HashMap<>();
  private final Map<Element, Tree> declarations = new HashMap<>();
  private final Map<Element, List<Tree>> mentions = new HashMap<>();

  Outline(Source source, ClassTree top) {
    new TreeScanner<@Nullable Void, Tree>() {
      @Override
      public @Nullable Void scan(@Nullable Tree tree, Tree parent) {
        if (tree == null || tree instanceof ModifiersTree) {
          return null;
        }
        if (!tree.equals(top)) {
          parents.put(tree, parent);
        }
        if (tree instanceof VariableTree || tree instanceof MethodTree) {
          declarations.put(source.elementOf(tree), tree);
        } else if (tree instanceof IdentifierTree
            || tree instanceof MemberSelectTree
            || tree instanceof MemberReferenceTree) {
          mentions.computeIfAbsent(source.elementOf(tree), key -> new ArrayList<>()).add(tree);
        }
        return tree.accept(this, tree);
      }
    }.scan(top, top);
  }

  /** The tree around this one, past parentheses and casts. */
  public @Nullable Tree parentOf(Tree tree) {
    Tree parent = parents.get(tree);
    return parent instanceof ParenthesizedTree || parent instanceof TypeCastTree
        ? parentOf(parent)
        : parent;
  }

  /** The trees around this one, innermost first. */
  public List<Tree> treesAround(Tree tree) {
    List<Tree> around = new ArrayList<>();
    for (Tree each = parents.get(tree); each != null; each = parents.get(each)) {
      around.add(each);
    }
    return around;
  }

  public boolean isInside(Tree tree, Tree outer) {
    return tree.equals(outer) || treesAround(tree).contains(outer);
  }

  public @Nullable Tree methodAround(Tree tree) {
    return treesAround(tree).stream().filter(MethodTree.class::isInstance).findFirst().orElse(null);
  }

  public @Nullable Tree declarationOf(@Nullable Element element) {
    return element == null ? null : declarations.get(element);
  }

  /** The expressions that name a variable or a method. */
  public List<Tree> mentionsOf(Element element) {
    return mentions.getOrDefault(element, List.of());
  }

  /** The initializer of a variable, and all that is assigned to it. */
  public List<ExpressionTree> valuesOf(VariableElement variable) {
    List<ExpressionTree> values = new ArrayList<>();
    if (declarations.get(variable) instanceof VariableTree declaration
        && declaration.getInitializer() != null) {
      values.add(declaration.getInitializer());
    }
    for (Tree mention : mentionsOf(variable)) {
      if (parentOf(mention) instanceof AssignmentTree assignment && isAssigned(mention)) {
        values.add(assignment.getExpression());
      }
    }
    return values;
  }

  /** Whether the expression is the variable of an assignment, of {@code +=} or of {@code ++}. */
  public boolean isAssigned(Tree mention) {
    Tree parent = parentOf(mention);
    Tree changed = parent == null ? null : Source.variableChangedBy(parent);
    return changed != null && Source.bare(changed).equals(mention);
  }

  /** The call whose receiver the expression is, if there is one. */
  public @Nullable MethodInvocationTree callOn(Tree receiver) {
    return parentOf(receiver) instanceof MemberSelectTree select
            && parentOf(select) instanceof MethodInvocationTree call
            && call.getMethodSelect().equals(select)
        ? call
        : null;
  }
}
