package dev.smartref.processor.checker.rules;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Summary;
import java.util.Comparator;
import java.util.function.BooleanSupplier;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** A holder's {@code close()} must close every field that owns something. */
final class CloseMethods extends Rule {
  CloseMethods(Check check) {
    super(check);
  }

  void finish() {
    ExecutableElement method = check.body.method();
    TypeElement type = check.body.owner();
    if (method == null
        || !method.equals(source.signatures.closeOf(type.asType()))
        || source.kinds.of(type.asType()) != Kind.HOLDER) {
      return;
    }
    for (VariableElement field : Signatures.instanceFieldsOf(type)) {
      if (source.kinds.ofVariable(field) != Kind.OTHER && !Signatures.isBorrowed(field)) {
        checkField(field);
      }
    }
    ExecutableElement inherited = source.signatures.closeOf(type.getSuperclass());
    if (inherited != null
        && source.kinds.of(type.getSuperclass()) == Kind.HOLDER
        && !inherited.getModifiers().contains(Modifier.ABSTRACT)
        && (!check.seen.releases(Summary.RECEIVER)
            || (proves && openExit(Summary.RECEIVER) != null))) {
      check.report(check.lossMessages.skipsSuperClose(check.body.tree()));
    }
  }

  private void checkField(VariableElement field) {
    boolean isRecord = check.body.owner().getKind() == ElementKind.RECORD;
    BooleanSupplier owns =
        () -> isRecord || fields.holdsOwners(field) || (proves && !Signatures.isPrivate(field));
    boolean isTouched =
        check.seen.releases(field)
            || check.seen.has(field, Effect.REMOVE, Effect.CLEAR, Effect.CHANGE);
    Inference.Exit exit = openExit(field);
    Tree declaration =
        isTouched && exit == null ? null : check.context.outline().declarationOf(field);
    if (declaration == null || check.guesses.isClosedLater(field)) {
      return;
    }
    if (!isTouched) {
      check.reportIf(
          () ->
              owns.getAsBoolean()
                  && (proves
                      || !fields.isOnlyInjected(field)
                      || isRecord
                      || source.kinds.isOfHandles(field.asType())),
          check.lossMessages.notClosedByClose(declaration, field, check.body.tree()));
      return;
    }
    if (exit != null
        && !check.guesses.closesOutOfSight(field)
        && !check.guesses.testsAFlagThatCloseSets()) {
      check.reportIf(
          () -> owns.getAsBoolean() && (proves || !fields.isInjected(field)),
          check.lossMessages.leftOpenByClose(check.body.tree(), field, exit.fails()));
    }
  }

  private Inference.@Nullable Exit openExit(Object subject) {
    return check.inference.exits.stream()
        .filter(exit -> (proves || !exit.fails()) && check.inference.leavesOpen(exit, subject))
        .min(Comparator.comparing(Inference.Exit::fails))
        .orElse(null);
  }
}
