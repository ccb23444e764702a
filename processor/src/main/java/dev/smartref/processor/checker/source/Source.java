package dev.smartref.processor.checker.source;

import com.sun.source.tree.ArrayTypeTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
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
  public final Mode mode;
  public final Supertypes supertypes;
  public final Kinds kinds;
  public final Signatures signatures;

  private final Trees trees;
  private final Map<String, TypeElement> classes;
  private final TreePath file;
  private final Map<ClassTree, Outline> outlines = new HashMap<>();

  Source(Compilation compilation, CompilationUnitTree unit) {
    types = compilation.types;
    elements = compilation.elements;
    mode = compilation.mode;
    supertypes = compilation.supertypes;
    kinds = compilation.kinds;
    signatures = compilation.signatures;
    trees = compilation.trees;
    classes = compilation.classes;
    file = new TreePath(unit);
  }

  /** It costs a pass over the class, so it is made only when a rule first needs it. */
  public Outline outlineOf(ClassTree top) {
    return outlines.computeIfAbsent(top, unused -> new Outline(this, top));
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

  public boolean namesAType(Tree expression) {
    Element named = elementOf(expression);
    return !(expression instanceof NewClassTree || expression instanceof MethodInvocationTree)
        && !(named instanceof VariableElement)
        && (named != null || expression instanceof ArrayTypeTree);
  }

  /** The method's type with the type arguments of one of its class's subtypes. */
  public ExecutableType typeOfMember(@Nullable TypeMirror subtype, ExecutableElement method) {
    return (ExecutableType)
        (subtype != null && subtype.getKind() == TypeKind.DECLARED
            ? types.asMemberOf((DeclaredType) subtype, method)
            : method.asType());
  }

  public TypeElement classNamed(String name) {
    return classes.computeIfAbsent(name, elements::getTypeElement);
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

  /** The variable that an assignment, a compound assignment or {@code ++} changes. */
  public static @Nullable Tree variableChangedBy(Tree tree) {
    return switch (tree.getKind()) {
      case PREFIX_INCREMENT, POSTFIX_INCREMENT, PREFIX_DECREMENT, POSTFIX_DECREMENT ->
          ((UnaryTree) tree).getExpression();
      case ASSIGNMENT -> ((AssignmentTree) tree).getVariable();
      default -> tree instanceof CompoundAssignmentTree compound ? compound.getVariable() : null;
    };
  }

  public static boolean isLoop(Tree tree) {
    return switch (tree.getKind()) {
      case FOR_LOOP, ENHANCED_FOR_LOOP, WHILE_LOOP, DO_WHILE_LOOP -> true;
      default -> false;
    };
  }

  /** Whether a {@code return}, or the body of a lambda, gives the literal null. */
  public static boolean isNullReturn(Tree tree) {
    Tree value = tree instanceof ReturnTree statement ? statement.getExpression() : tree;
    return bare(value).getKind() == Tree.Kind.NULL_LITERAL;
  }

  public static @Nullable ExpressionTree receiverOf(Tree call) {
    return call instanceof MethodInvocationTree invocation
            && invocation.getMethodSelect() instanceof MemberSelectTree select
        ? select.getExpression()
        : null;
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
