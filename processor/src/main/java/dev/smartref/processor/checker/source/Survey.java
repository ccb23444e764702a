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
import java.util.HashSet;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Name;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** One quick pass over a top-level class, so that code without handles costs nothing more. */
public final class Survey {
  private final Source source;
  private final Name equals;
  private final Set<Tree> declarationsWithHandles = new HashSet<>();
  private int mentions;
  private boolean broken;
  private boolean callsEquals;

  public Survey(Source source, ClassTree top) {
    this.source = source;
    equals = source.elements.getName("equals");
    new TreeScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        if (tree == null || tree instanceof ModifiersTree) {
          return null;
        }
        int before = mentions;
        inspect(tree);
        tree.accept(this, null);
        if (mentions != before && (tree instanceof MethodTree || tree instanceof ClassTree)) {
          declarationsWithHandles.add(tree);
        }
        return null;
      }
    }.scan(top, null);
  }

  /** Whether a method or class has anything to do with handles. */
  public boolean concernsHandles(Tree declaration) {
    return declarationsWithHandles.contains(declaration);
  }

  /** Whether javac has found an error in the class, which leaves its types meaningless. */
  public boolean isBroken() {
    return broken;
  }

  /** Whether the class calls any method that is named {@code equals}. */
  public boolean callsEquals() {
    return callsEquals;
  }

  private void inspect(Tree tree) {
    if (tree instanceof MethodInvocationTree
        && source.elementOf(tree) instanceof ExecutableElement method) {
      callsEquals |= method.getSimpleName().equals(equals);
    }
    if (tree instanceof ClassTree) {
      mentions += Signatures.isIntrusive(source.elementOf(tree)) ? 1 : 0;
    } else if (tree instanceof ErroneousTree) {
      broken = true;
    } else if (tree instanceof ExpressionTree || tree instanceof VariableTree) {
      TypeMirror type = source.typeOf(tree);
      TypeKind kind = type == null ? TypeKind.NONE : type.getKind();
      if (kind == TypeKind.ERROR) {
        broken = true;
      } else if (kind == TypeKind.DECLARED || kind == TypeKind.TYPEVAR || kind == TypeKind.ARRAY) {
        mentions += source.kinds.of(type) != Kind.OTHER || source.kinds.isHandle(type) ? 1 : 0;
      }
    }
  }
}
