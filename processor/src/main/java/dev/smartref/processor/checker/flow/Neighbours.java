package dev.smartref.processor.checker.flow;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import dev.smartref.processor.checker.summary.Summary;
import dev.smartref.processor.checker.summary.ThrowingCalls;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** The code that a body calls or contains. Asking about a body in sight has it checked first. */
public interface Neighbours {
  Summary ofCall(
      ExecutableElement method,
      @Nullable TypeMirror receiver,
      List<? extends ExpressionTree> arguments);

  /** {@code isFed} says that the call which gets the lambda knows what its parameters are. */
  Summary ofLambda(LambdaExpressionTree lambda, TypeElement owner, boolean isFed);

  /** What a local or anonymous class does to the variables around it. */
  Summary ofClass(ClassTree local);

  /** Null if the method's code is out of sight, or is being checked now. */
  @Nullable Summary ofBody(ExecutableElement method);

  /** Whether the method is declared in this top-level class. */
  boolean declares(ExecutableElement method);

  ThrowingCalls failures();
}
