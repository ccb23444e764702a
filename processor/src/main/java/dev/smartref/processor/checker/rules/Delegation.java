package dev.smartref.processor.checker.rules;

import com.sun.source.tree.VariableTree;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.source.Outline;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.state.Id;
import dev.smartref.processor.checker.state.Place;
import dev.smartref.processor.checker.state.Presence;
import dev.smartref.processor.checker.state.Status;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Summary;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;

/** What other code of the same object does to its fields. */
final class Delegation extends Rule {
  Delegation(Check check) {
    super(check);
  }

  void apply(Op.Delegate delegate, boolean fails) {
    ExecutableElement callee = delegate.callee();
    Summary called = delegate.summary();
    if (callee != null) {
      fields.noteCaller(callee, check.seen);
      check.construction.delegated(callee, called);
    }
    for (Id id : state().ids()) {
      Value value = value(id);
      VariableElement field = value.field();
      if (value.isIn(Place.Where.FIELD) && field != null && mayChange(delegate, field)) {
        if (callee != null
            && value.is(Status.OWNED)
            && (value.place().isDeposited() || check.body.method() != null)) {
          fields.noteHolding(
              callee, field, value.place().isDeposited() ? null : check.body.method());
        }
        change(id, field, delegate, fails);
      }
    }
  }

  /** In {@code if (!started) { started = true; ... }} the flag says that the fields are empty. */
  void forgetOldContents() {
    for (Id id : state().ids()) {
      Value value = value(id);
      if (value.isIn(Place.Where.FIELD) && value.is(Status.OWNED) && !value.place().isDeposited()) {
        set(id, Status.UNKNOWN);
      }
    }
  }

  /** Whether a private flag that is true shows that {@code close()} has run. */
  boolean isSetOnlyByClose(VariableElement flag) {
    if (!proves || !Signatures.isPrivate(flag) || Signatures.isStatic(flag)) {
      return false;
    }
    Outline outline = check.context.outline();
    boolean startsTrue =
        outline.declarationOf(flag) instanceof VariableTree declaration
            && declaration.getInitializer() != null
            && declaration.getInitializer().toString().contains("true");
    return !startsTrue
        && outline.mentionsOf(flag).stream()
            .filter(mention -> Guesses.changes(source, outline, mention))
            .map(outline::methodAround)
            .allMatch(
                method ->
                    method != null
                        && source.elementOf(method) instanceof ExecutableElement element
                        && source.signatures.isClosing(element));
  }

  private void change(Id id, VariableElement field, Op.Delegate delegate, boolean fails) {
    Summary called = delegate.summary();
    Value value = value(id);
    note(value, Effect.CHANGE);
    boolean releases = called != null && called.releases(field);
    if (called != null && releases) {
      boolean onlyCloses =
          !firstEdition && called.closes(field) && !called.has(field, Effect.EXPOSE);
      note(value, onlyCloses ? Effect.CLOSE : Effect.EXPOSE);
    }
    check.losses.noteKept(value);
    boolean fills = called != null && called.has(field, Effect.FILL) && delegate.callee() != null;
    boolean mayStay =
        called != null
            && called.has(field, fails ? Effect.LEAVE_OPEN_ON_FAILURE : Effect.LEAVE_OPEN);
    Value changed = value.with(Presence.MAYBE_NULL).with(value.place().storedAt(null));
    if (proves) {
      boolean isClosed =
          called != null && delegate.callee() != null && called.ends(field) && !mayStay && !fills;
      boolean isUntouched = called == null || delegate.callee() == null;
      Status status =
          isClosed ? Status.VACANT : isUntouched && !fills ? value.status() : Status.OWNED;
      state()
          .set(
              id,
              changed
                  .with(status)
                  .with(changed.place().deposited(fills || value.place().isDeposited()))
                  .from(value.origin() == null ? check.body.tree() : value.origin()));
    } else if (mayStay
        && !fails
        && value.is(Status.OWNED)
        && delegate.callee() != null
        && check.inference.tracks(value)
        && !check.guesses.hasFlagParameter(delegate.callee())) {
      state().set(id, changed);
    } else {
      state().set(id, changed.with(Status.UNKNOWN));
      if (called == null || releases) {
        check.containers.lack(id, Containers.ANY_KEY);
      }
    }
  }

  private static boolean mayChange(Op.Delegate delegate, VariableElement field) {
    if (delegate.summary() != null) {
      return delegate.summary().changes(field);
    }
    // Code out of sight is that of a superclass, or of a subclass if the method is abstract.
    return delegate.seesPrivateFields()
        || (!Signatures.isPrivate(field) && !field.getModifiers().contains(Modifier.FINAL));
  }
}
