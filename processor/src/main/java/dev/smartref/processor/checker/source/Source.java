package dev.smartref.processor.checker.source;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** One attributed source file, and the compiler's knowledge of it. */
public final class Source {
  public final Types types;
  public final Elements elements;
  public final Kinds kinds;
  public final Signatures signatures;
  private final Trees trees;
  private final TreePath file;

  public Source(
      JavacTask task, Trees trees, Kinds kinds, Signatures signatures, CompilationUnitTree unit) {
    this.types = task.getTypes();
    this.elements = task.getElements();
    this.trees = trees;
    this.kinds = kinds;
    this.signatures = signatures;
    this.file = new TreePath(unit);
  }

  // javac reads only the leaf of a path for these two, so no walk has to keep the whole path.
  public @Nullable Element elementOf(Tree tree) {
    return trees.getElement(new TreePath(file, tree));
  }

  public @Nullable TypeMirror typeOf(Tree tree) {
    return trees.getTypeMirror(new TreePath(file, tree));
  }

  public Kind kindOf(Tree tree) {
    return kinds.of(typeOf(tree));
  }

  public boolean isMovable(Tree handle) {
    return kinds.isMovable(typeOf(handle));
  }

  public boolean isBoolean(Tree tree) {
    TypeMirror type = typeOf(tree);
    return type != null && type.getKind() == TypeKind.BOOLEAN;
  }

  public long positionOf(Tree tree) {
    return trees.getSourcePositions().getStartPosition(file.getCompilationUnit(), tree);
  }

  public long lineOf(Tree tree) {
    return file.getCompilationUnit().getLineMap().getLineNumber(Math.max(0, positionOf(tree)));
  }

  public void print(Diagnostic.Kind kind, String message, Tree at) {
    trees.printMessage(kind, message, at, file.getCompilationUnit());
  }

  /** The local variable, or the field of this object or of a class, that an expression names. */
  public @Nullable VariableElement variableOf(Tree expression) {
    Tree bare = bare(expression);
    if (!(bare instanceof IdentifierTree || bare instanceof MemberSelectTree)
        || isThis(bare)
        || !(elementOf(bare) instanceof VariableElement variable)) {
      return null;
    }
    boolean ofAnotherObject =
        bare instanceof MemberSelectTree select
            && !Signatures.isStatic(variable)
            && !isThis(select.getExpression());
    return ofAnotherObject ? null : variable;
  }

  /** The method that a call runs on this object, or on its class. */
  public @Nullable ExecutableElement ownMethodOf(MethodInvocationTree call) {
    return elementOf(call) instanceof ExecutableElement method
            && (!(call.getMethodSelect() instanceof MemberSelectTree select)
                || isThis(select.getExpression())
                || Signatures.isStatic(method))
        ? method
        : null;
  }

  /** Whether the expression is {@code this} or {@code super}, perhaps of an outer class. */
  public static boolean isThis(Tree expression) {
    Tree bare = bare(expression);
    String name =
        bare instanceof IdentifierTree identifier
            ? identifier.getName().toString()
            : bare instanceof MemberSelectTree select ? select.getIdentifier().toString() : "";
    return name.equals("this") || name.equals("super");
  }

  /** The expression without its parentheses and casts. */
  public static Tree bare(Tree expression) {
    if (expression instanceof ParenthesizedTree parenthesized) {
      return bare(parenthesized.getExpression());
    }
    return expression instanceof TypeCastTree cast ? bare(cast.getExpression()) : expression;
  }

  /** A tree's direct parts, also those of syntax that is newer than this code. */
  public static List<Tree> childrenOf(Tree tree) {
    List<Tree> children = new ArrayList<>();
    tree.accept(
        new TreeScanner<@Nullable Void, @Nullable Void>() {
          @Override
          public @Nullable Void scan(@Nullable Tree child, @Nullable Void unused) {
            if (child != null) {
              children.add(child);
            }
            return null;
          }
        },
        null);
    return children;
  }

  /** Passes the tree and everything in it to the action, parents first. */
  public static void forEachIn(Tree tree, Consumer<Tree> action) {
    action.accept(tree);
    childrenOf(tree).forEach(child -> forEachIn(child, action));
  }
}
