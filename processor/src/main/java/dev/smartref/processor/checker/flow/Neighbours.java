package dev.smartref.processor.checker.flow;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.LambdaExpressionTree;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** The other bodies of the same top-level class. Asking about one has it checked first. */
public interface Neighbours {
  Usage ofLambda(LambdaExpressionTree lambda, TypeElement owner);

  /** What a local or anonymous class does to the variables around it. */
  Usage ofClass(ClassTree local);

  /** Null if the method's code is out of sight, or is being checked now. */
  @Nullable Usage ofMethod(ExecutableElement method);

  /** Whether the method is declared in this top-level class. */
  boolean declares(ExecutableElement method);
}
