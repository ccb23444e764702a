package dev.smartref.processor.checker.rules;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.findings.MisuseMessages;
import dev.smartref.processor.checker.findings.Report;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.model.Library;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;

/** Finds calls of {@code equals} on handles. */
public final class Comparisons {
  private Comparisons() {}

  public static void check(Source source, Report report, Tree code) {
    Element declared =
        code instanceof MethodTree || code instanceof ClassTree ? source.elementOf(code) : null;
    if (declared == null || !Signatures.isGenerated(declared)) {
      if (code instanceof MethodInvocationTree call) {
        List<? extends ExpressionTree> compared = comparedBy(source, call);
        if (!compared.isEmpty()
            && compared.stream()
                .allMatch(
                    each ->
                        source.kinds.isA(source.typeOf(each), Library.HANDLE.canonicalName()))) {
          boolean weak =
              compared.stream().anyMatch(each -> source.kinds.isWeak(source.typeOf(each)));
          report.add(new MisuseMessages(source).comparesHandles(call, weak));
        }
      }
      Source.childrenOf(code).forEach(child -> check(source, report, child));
    }
  }

  private static List<? extends ExpressionTree> comparedBy(
      Source source, MethodInvocationTree call) {
    if (!(source.elementOf(call) instanceof ExecutableElement method)
        || !method.getSimpleName().contentEquals("equals")) {
      return List.of();
    }
    if (Signatures.isStatic(method)) {
      return source
              .kinds
              .supertypesOf(Objects.requireNonNull(method.getEnclosingElement()))
              .contains("java.util.Objects")
          ? call.getArguments()
          : List.of();
    }
    return call.getMethodSelect() instanceof MemberSelectTree select
        ? List.of(select.getExpression())
        : List.of();
  }
}
