package dev.smartref.processor.checker.flow;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.smartref.processor.checker.source.Signatures;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * Code that is checked as one: a method, a lambda, a constructor with the field initializers, or
 * the static initializers.
 *
 * @param tree the declaration; for static initializers, the class
 * @param method null for a lambda and for static initializers
 * @param implemented the method of a lambda's interface, unless the call that gets the lambda says
 *     what its parameters are
 * @param owner the class around the code
 * @param initializers the fields and blocks that run as part of it
 */
public record Body(
    Tree tree,
    @Nullable ExecutableElement method,
    @Nullable ExecutableElement implemented,
    TypeElement owner,
    List<Tree> initializers) {
  public boolean isConstructor() {
    return method != null && method.getKind() == ElementKind.CONSTRUCTOR;
  }

  public boolean isLambda() {
    return tree instanceof LambdaExpressionTree;
  }

  /** The method whose declaration the code is held to. */
  public @Nullable ExecutableElement signature() {
    return method == null ? implemented : method;
  }

  /** Whether the field starts out null here. */
  public boolean initializes(Element field) {
    return owner.equals(field.getEnclosingElement())
        && (Signatures.isStatic(field) ? tree instanceof ClassTree : isConstructor());
  }

  public List<? extends VariableTree> parameters() {
    if (tree instanceof LambdaExpressionTree lambda) {
      return lambda.getParameters();
    }
    return tree instanceof MethodTree declaration ? declaration.getParameters() : List.of();
  }
}
