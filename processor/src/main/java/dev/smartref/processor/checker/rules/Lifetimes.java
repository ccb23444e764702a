package dev.smartref.processor.checker.rules;

import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Invocation;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.source.Kinds;
import dev.smartref.processor.checker.source.Pins;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.state.Form;
import dev.smartref.processor.checker.state.Id;
import dev.smartref.processor.checker.state.LaterUse;
import dev.smartref.processor.checker.state.Lifetime;
import dev.smartref.processor.checker.state.OwnerEnd;
import dev.smartref.processor.checker.state.Place;
import dev.smartref.processor.checker.state.Status;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.checker.state.ValuePart;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Result;
import dev.smartref.processor.checker.summary.Summary;
import dev.smartref.processor.checker.summary.ThrowingCalls;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** What depends on an owner's staying open: what it lent, and functions that use it. */
final class Lifetimes extends Rule {
  /** The key of a part that a stream needs, and that what is collected from it does not. */
  static final Object WHILE_RUNNING = new Object();

  Lifetimes(Check check) {
    super(check);
  }

  /**
   * It is used now, with all that it needs. Edition 1 does not look into records and collections.
   */
  void use(@Nullable Id id, Tree at) {
    if (id != null && !(firstEdition && isCarrier(value(id)))) {
      useEvenInside(id, at);
    }
  }

  void useEvenInside(Id id, Tree at) {
    Value value = value(id);
    Lifetime lifetime = state().lifetime(value.lifetime());
    if (value.form() instanceof Form.Loan && lifetime.ending() != null) {
      check.report(check.misuseMessages.dangling(value, at, lifetime.ending()));
      state().change(value.lifetime(), each -> each.ended(null));
    }
    useParts(id, at);
  }

  /** A field or an element is asked for, which touches nothing else that a carrier has. */
  void useItself(@Nullable Id id, Tree at) {
    if (id != null && !isCarrier(value(id)) && !value(id).isResource()) {
      use(id, at);
    }
  }

  void useParts(Id id, Tree at) {
    Value outer = value(id);
    for (ValuePart part : outer.parts()) {
      Value inner = value(part.id());
      boolean isStored = isCarrier(outer) && part.key() != WHILE_RUNNING;
      if (!part.isNeeded()) {
        continue;
      }
      if (!inner.isResource()) {
        nameLike(part.id(), outer);
        useEvenInside(part.id(), at);
      } else if (!isStored && !outer.isResource()) {
        check.owners.requireWhole(part.id(), at);
      }
    }
  }

  /** Something that is of no use once the value has ended. Null if nothing can end. */
  @Nullable Id viewOf(Id id, @Nullable Tree at) {
    Value value = value(id);
    if (firstEdition && !(value.form() instanceof Form.Function || value.isContainer())) {
      return null;
    }
    boolean ends = value.lifetime() != null;
    List<ValuePart> needed = new ArrayList<>();
    for (ValuePart part : value.parts()) {
      Value inner = value(part.id());
      if (part.isNeeded() && (!inner.isContainer() || !value.isContainer())) {
        boolean isRead = !inner.isResource() || !isCarrier(value) || part.key() == WHILE_RUNNING;
        Id loan = isRead ? part.id() : viewOf(part.id(), at);
        if (loan != null) {
          needed.add(ValuePart.needed(loan));
        }
      } else if (part.isNeeded()) {
        needed.addAll(loansIn(part.id()));
      }
    }
    Value view =
        Value.of(Form.VIEW, Status.UNKNOWN).withLifetime(value.lifetime()).withParts(needed);
    return ends || !needed.isEmpty() ? state().add(view.from(at)) : null;
  }

  /** The loans that a container or an owner has inside. */
  List<ValuePart> loansIn(Id id) {
    List<ValuePart> loans = new ArrayList<>();
    for (ValuePart part : value(id).parts()) {
      Value inner = value(part.id());
      if (part.isNeeded() && inner.isContainer()) {
        loans.addAll(loansIn(part.id()));
      } else if (part.isNeeded() && !inner.isResource() && part.key() != WHILE_RUNNING) {
        loans.add(ValuePart.needed(part.id()));
      }
    }
    return loans;
  }

  /**
   * Whether an object of the first type has only borrowed one of the second, and so lends it on.
   */
  boolean lendsOn(@Nullable TypeMirror receiver, @Nullable TypeMirror result) {
    return result != null
        && ThrowingCalls.classesOf(receiver).stream()
            .flatMap(type -> Kinds.lineOf((TypeElement) type))
            .flatMap(type -> Signatures.instanceFieldsOf(type).stream())
            .anyMatch(
                field ->
                    Signatures.isBorrowed(field)
                        && source.types.isSubtype(
                            source.types.erasure(field.asType()), source.types.erasure(result)));
  }

  /** It may be used after the current step. */
  void outlive(@Nullable Id id, LaterUse outliving) {
    if (id == null || (firstEdition && isCarrier(value(id)))) {
      return;
    }
    Value value = value(id);
    if (value.isResource()) {
      outliveOwner(id, outliving);
    } else {
      use(id, outliving.at());
      state().change(value.lifetime(), each -> each.outliving(outliving));
    }
    for (ValuePart part : value.parts()) {
      boolean isStoredOwner =
          value(part.id()).isResource()
              && (isCarrier(value) || value.isResource())
              && part.key() != WHILE_RUNNING;
      if (part.isNeeded() && !isStoredOwner) {
        outlive(part.id(), outliving);
      }
    }
  }

  void launch(Invocation call, Id function, Tree at) {
    if (!value(function).isResource()) {
      outlive(
          function, new LaterUse(at, check.guesses.waitFor(call, value(function).origin()), null));
    }
  }

  /** The current step may be the wait for what was launched. */
  void await() {
    int now = check.node.index();
    if (!check.guesses.isAWait(now)) {
      return;
    }
    for (Id id : state().ids()) {
      Value value = value(id);
      if (value.outliving() != null && value.outliving().until() == now) {
        state().set(id, value.outliving(null));
      }
      LaterUse ofObject = state().lifetime(value.lifetime()).outliving();
      if (ofObject != null && ofObject.until() == now) {
        state().change(value.lifetime(), each -> each.outliving(null));
      }
    }
  }

  void endedWhileCaptured(Id id) {
    Value owner = value(id);
    LaterUse outliving = owner.outliving();
    if (outliving != null) {
      if (check.node.index() < outliving.until()) {
        check.report(check.misuseMessages.emptiedWhileCaptured(owner, outliving.at()));
      }
      state().set(id, owner.outliving(null));
    }
  }

  void ownerEnded(Id id, OwnerEnd ending) {
    Id lifetime = value(id).lifetime();
    if (value(id).isHandle()) {
      update(id, Value::withNewLifetime);
    }
    ended(lifetime, ending);
  }

  /** If that was the last owner in sight, what it lent is dangling from here on. */
  void ended(@Nullable Id id, OwnerEnd ending) {
    Lifetime lifetime = state().lifetime(id);
    if (lifetime.isPinned() || state().hasOwner(id)) {
      return;
    }
    LaterUse outliving = lifetime.outliving();
    // What a constructor has stored is of no use to anybody once it fails.
    boolean isAbandoned = check.body.isConstructor() && state().thrown != null;
    if (outliving != null && check.node.index() < outliving.until() && !isAbandoned) {
      check.report(check.misuseMessages.outlivesOwner(outliving.at(), ending));
    }
    state().change(id, each -> each.ended(ending).outliving(null));
  }

  /**
   * Nothing leads to the object any more. If a parameter lent it, a kept loan outlives the call.
   */
  void settle(Lifetime lifetime) {
    VariableElement lender = lifetime.lender();
    LaterUse outliving = lifetime.outliving();
    if (lender == null
        || lender.getKind().isField()
        || outliving == null
        || !outliving.isForGood()
        || lifetime.isCopied()) {
      return;
    }
    VariableElement field = outliving.field();
    boolean builds = check.body.isConstructor() && field != null;
    check.note(lender, builds ? Effect.LEND : Effect.OUTLIVE);
    ExecutableElement method = check.body.method();
    int index = method == null ? -1 : method.getParameters().indexOf(lender);
    if (method != null
        && index >= 0
        && source.kinds.isMovable(lender.asType())
        && !check.inference.infersParameter(index)
        && check.context.summaries().declaredBy(method).has(index, Effect.READ)
        && !(field != null && Signatures.isBorrowed(field))
        && !(builds && check.guesses.isBuiltOnlyHere(method))) {
      check.report(check.misuseMessages.outlivesLender(outliving.at(), lender));
    }
  }

  /** Notes which parameters a result depends on. Returns whether it depends on this object. */
  boolean noteLenders(Id id) {
    Value value = value(id);
    Lifetime lifetime = state().lifetime(value.lifetime());
    VariableElement lender = lifetime.lender();
    boolean ofThis = false;
    if (value.form() instanceof Form.Loan && !lifetime.isCopied()) {
      check.note(lender, Effect.LEND);
      ofThis =
          lender != null
              ? lender.getKind().isField() && !Signatures.isStatic(lender)
              : state().ids().stream()
                  .map(this::value)
                  .anyMatch(
                      each ->
                          each.subject() == Summary.RECEIVER
                              && each.lifetime() == value.lifetime());
    }
    for (ValuePart part : value.parts()) {
      Value inner = value(part.id());
      if (part.isNeeded()
          && inner.isResource()
          && inner.isIn(Place.Where.CALLER)
          && !part.isHeld()) {
        note(inner, Effect.LEND);
      } else if (part.isNeeded()) {
        ofThis |= noteLenders(part.id());
      }
    }
    return ofThis;
  }

  /** A copy of a handle that other code may have emptied keeps nothing open. */
  void copyMayBeEmpty(Value original, Invocation call) {
    VariableElement field = original.container() == null ? original.field() : null;
    boolean isLoaded =
        original.origin() instanceof MethodInvocationTree load
            && source.elementOf(load) instanceof ExecutableElement method
            && isLoad(check.context.summaries().ofCall(method, null, List.of()));
    boolean isOfField = field != null && !original.place().isDeposited();
    if (!firstEdition
        && (isLoaded || isOfField)
        && check.context.outline().callOn(call.at()) == null) {
      check.reportIf(
          () ->
              (field == null || fields.mayBeEmptied(field))
                  && new Pins(source, check.context.outline()).isOnlyHeld(call.at()),
          check.misuseMessages.pinsNothing(original, call.at()));
    }
  }

  private static boolean isLoad(Summary summary) {
    return summary.result == Result.NOT_NULL_OWNER
        && !summary.hasAnywhere(Effect.SHARE)
        && !summary.hasAnywhere(Effect.MOVE);
  }

  private void outliveOwner(Id id, LaterUse outliving) {
    Value owner = value(id);
    if (owner.isIn(Place.Where.CALLER) && outliving.isForGood()) {
      if (!owner.isHandle()) {
        state().change(owner.lifetime(), each -> each.outliving(outliving));
      } else if (!(check.node.op instanceof Op.Return)) {
        note(owner, Effect.OUTLIVE);
      }
    }
    if (!owner.is(Status.BORROWED)) {
      if (!owner.is(Status.UNKNOWN) || owner.isHandle()) {
        state().set(id, owner.outliving(outliving));
      }
    } else if (outliving.isForGood() && owner.isHandle() && !isSharedByDesign(owner)) {
      check.report(check.misuseMessages.borrowedIsCaptured(owner, outliving.at()));
    }
  }

  /** A slot, group or map cannot be copied, so code that outlives a call can only borrow it. */
  private boolean isSharedByDesign(Value lent) {
    return lent.origin() != null && !source.isMovable(lent.origin());
  }

  /** A finding names what the program has in its hand. */
  private void nameLike(Id part, Value outer) {
    if (value(part).story().name() == null && !(outer.form() instanceof Form.Function)) {
      tell(part, story -> story.named(outer.story().name()));
    }
  }

  private static boolean isCarrier(Value value) {
    return value.isContainer() || value.form() instanceof Form.Wrapper;
  }
}
