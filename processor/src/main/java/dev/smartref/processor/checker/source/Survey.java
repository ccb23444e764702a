package dev.smartref.processor.checker.source;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ErroneousTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** One quick pass over a top-level class, so that code without owners costs nothing more. */
public final class Survey {
  private final Source source;
  private final Set<Tree> declarationsWithOwners = new HashSet<>();
  private final Map<Element, Boolean> relevantClasses = new HashMap<>();
  private int mentions;
  private boolean broken;

  public Survey(Source source, ClassTree top) {
    this.source = source;
    new TreeScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        if (tree == null || tree instanceof ModifiersTree) {
          return null;
        }
        int before = mentions;
        mentions += mentionsOwners(tree) ? 1 : 0;
        tree.accept(this, null);
        if (mentions != before && (tree instanceof MethodTree || tree instanceof ClassTree)) {
          declarationsWithOwners.add(tree);
        }
        return null;
      }
    }.scan(top, null);
  }

  /** Whether a method or class has anything to do with owners. */
  public boolean concernsOwners(Tree declaration) {
    return declarationsWithOwners.contains(declaration);
  }

  /** Whether javac has found an error in the class, which leaves its types meaningless. */
  public boolean isBroken() {
    return broken;
  }

  private boolean mentionsOwners(Tree tree) {
    broken |= tree instanceof ErroneousTree;
    if (tree instanceof ClassTree) {
      return isRelevant(source.elementOf(tree));
    }
    if (tree instanceof MethodTree || tree instanceof MethodInvocationTree) {
      Element method = source.elementOf(tree);
      if (method != null && isRelevant(method.getEnclosingElement())) {
        return true;
      }
    }
    if (!(tree instanceof ExpressionTree || tree instanceof VariableTree)) {
      return false;
    }
    TypeMirror type = source.typeOf(tree);
    TypeKind kind = type == null ? TypeKind.NONE : type.getKind();
    broken |= kind == TypeKind.ERROR;
    return (kind == TypeKind.DECLARED || kind == TypeKind.TYPEVAR || kind == TypeKind.ARRAY)
        && (source.kinds.of(type) != Kind.OTHER
            || (type instanceof DeclaredType declared && isRelevant(declared)));
  }

  private boolean isRelevant(DeclaredType type) {
    return isRelevant(type.asElement())
        || (!type.getTypeArguments().isEmpty()
            && source.kinds.isFuture(type)
            && source.kinds.of(type.getTypeArguments().get(0)) != Kind.OTHER);
  }

  private boolean isRelevant(@Nullable Element type) {
    return type instanceof TypeElement
        && relevantClasses.computeIfAbsent(
            type,
            unused ->
                Signatures.isIntrusive(type)
                    || source.kinds.isHandleClass(type)
                    || source.signatures.hasOwnershipAnnotations(type));
  }
}
