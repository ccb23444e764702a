package dev.smartref.processor.checker.rules;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.state.OutOfSight;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Result;
import dev.smartref.processor.checker.summary.Summary;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;

/** Holds a method reference to the method that it implements. */
final class References extends Rule {
  References(Check check) {
    super(check);
  }

  void check(Op.Capture capture, ExecutableElement implemented) {
    Summary actual = capture.summary();
    Summary promised = check.context.summaries().declaredBy(implemented);
    ExecutableType type = source.typeOfMember(source.typeOf(capture.at()), implemented);
    Tree at = capture.at();
    for (int index = 0; index < implemented.getParameters().size(); index++) {
      boolean isDuty = source.kinds.ofDuty(type.getParameterTypes().get(index)) != Kind.OTHER;
      boolean mayClose = actual.releases(index) || actual.has(index, Effect.UNSAID);
      boolean keepsOpen =
          actual.has(index, Effect.LEAVE_OPEN) || !(proves ? actual.ends(index) : mayClose);
      if (promised.has(index, Effect.TAKE) && isDuty && keepsOpen) {
        check.report(check.lossMessages.referenceOnlyBorrows(at, implemented));
      } else if (promised.has(index, Effect.READ) && isDuty && actual.closes(index)) {
        check.report(check.misuseMessages.referenceTakes(at, implemented));
      } else if (proves
          && keepsOpen
          && !capture.isFed()
          && !promised.has(index, Effect.READ)
          && check.results.mayHoldOwners(type.getParameterTypes().get(index))) {
        String name = implemented.getSimpleName().toString();
        check.report(
            check.untrackedMessages.ofReference(
                new OutOfSight(OutOfSight.Way.PARAMETER, at, name)));
      }
    }
    boolean givesOwner = actual.result.isOwner() && givesADuty(at);
    if (givesOwner
        && (implemented.getReturnType().getKind() == TypeKind.VOID
            || promised.result == Result.LENT)) {
      if (!source.kinds.isExpectedToFail(source.typeOf(at))) {
        check.report(check.lossMessages.referenceDropsResult(at, implemented));
      }
    } else if (givesOwner && proves && !capture.isFed() && promised.result != Result.OWNER) {
      String name = implemented.getSimpleName().toString();
      check.report(
          check.untrackedMessages.ofReference(new OutOfSight(OutOfSight.Way.RETURNED, at, name)));
    } else if (promised.result == Result.OWNER
        && source.kinds.ofDuty(type.getReturnType()) != Kind.OTHER
        && (actual.result == Result.LENT || actual.result == Result.COMPONENT)) {
      check.report(check.misuseMessages.givesBorrowed(at, implemented.getSimpleName().toString()));
    }
  }

  private boolean givesADuty(Tree reference) {
    return source.elementOf(reference) instanceof ExecutableElement method
        && (method.getKind() == ElementKind.CONSTRUCTOR
            || (method.getReturnType().getKind() != TypeKind.TYPEVAR
                && source.kinds.ofDuty(method.getReturnType()) != Kind.OTHER));
  }
}
