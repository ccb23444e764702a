package dev.smartref.processor.checker.declarations;

import com.sun.source.tree.ClassTree;
import dev.smartref.processor.checker.findings.FindingList;
import dev.smartref.processor.checker.findings.LossMessages;
import dev.smartref.processor.checker.rules.Context;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Summaries;
import java.util.List;
import java.util.stream.IntStream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Finds an inherited method that implements a {@code @Takes} which its own class never saw. */
public final class Inheritance {
  private Inheritance() {}

  public static void check(Context context, FindingList report, ClassTree tree, TypeElement type) {
    Source source = context.source();
    if (source.mode.firstEdition()
        || tree.getExtendsClause() == null
        || !source.signatures.hasOwnershipAnnotations(type)) {
      return;
    }
    List<ExecutableElement> members = ElementFilter.methodsIn(source.elements.getAllMembers(type));
    for (TypeMirror implemented : type.getInterfaces()) {
      TypeElement contract = (TypeElement) source.types.asElement(implemented);
      for (ExecutableElement promise :
          ElementFilter.methodsIn(source.elements.getAllMembers(contract))) {
        members.stream()
            .filter(each -> !type.equals(each.getEnclosingElement()))
            .filter(each -> !each.getModifiers().contains(Modifier.ABSTRACT))
            .filter(each -> source.elements.overrides(each, promise, type))
            .filter(each -> takesLess(context, each, promise))
            .forEach(each -> report.add(new LossMessages(source).inheritedOnlyBorrows(tree, each)));
      }
    }
  }

  private static boolean takesLess(
      Context context, ExecutableElement inherited, ExecutableElement promise) {
    Summaries summaries = context.summaries();
    return IntStream.range(0, promise.getParameters().size())
        .anyMatch(
            index ->
                context.source().kinds.mayBeOwner(inherited.getParameters().get(index).asType())
                    && summaries.declaredBy(promise).has(index, Effect.TAKE)
                    && !summaries.declaredBy(inherited).has(index, Effect.TAKE));
  }
}
