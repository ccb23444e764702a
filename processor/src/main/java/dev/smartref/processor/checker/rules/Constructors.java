package dev.smartref.processor.checker.rules;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.state.Form;
import dev.smartref.processor.checker.state.Id;
import dev.smartref.processor.checker.state.Place;
import dev.smartref.processor.checker.state.Status;
import dev.smartref.processor.checker.state.Trail;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Summary;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** A constructor that fails leaves an object that nothing destroys, with all that it has stored. */
final class Constructors extends Rule {
  private final Set<Tree> reported = new HashSet<>();

  Constructors(Check check) {
    super(check);
  }

  /** No later step can close this field, or one would still name it. */
  void noteKept(Value value) {
    ExecutableElement constructor = check.body.method();
    VariableElement field = value.field();
    Tree at = value.place().storedAt() == null ? value.origin() : value.place().storedAt();
    if (constructor != null
        && check.body.isConstructor()
        && value.isIn(Place.Where.FIELD)
        && value.place().isDeposited()
        && field != null
        && at != null
        && !Signatures.isStatic(field)
        && source.types.isSubtype(erased(check.body.owner()), erased(Signatures.ownerOf(field)))) {
      fields.noteFills(constructor);
      Trail trail = state().trail;
      boolean isVisited = value.form() instanceof Form.Container form && !form.visits().isEmpty();
      if (trail.heldInField() == null && (proves || !isVisited)) {
        state().trail = trail.holding(new Trail.Held(at, field), trail.heldByBase());
      }
    }
  }

  void constructed(Op.Constructed call) {
    fields.noteChain(Objects.requireNonNull(check.body.method()), call.constructor());
    Trail trail = state().trail;
    state().trail =
        trail.holding(trail.heldInField(), new Trail.Held(call.at(), call.constructor()));
    if (check.body.owner().equals(call.constructor().getEnclosingElement())) {
      forgetFields(proves ? Status.OWNED : Status.UNKNOWN);
    }
  }

  /** A constructor that calls its object's own clean-up is trusted. */
  void delegated(ExecutableElement callee, @Nullable Summary summary) {
    Trail trail = state().trail;
    if (source.signatures.isClosing(callee)
        || (!proves
            && summary != null
            && summary.variables().stream().anyMatch(summary::releases))) {
      state().trail = trail.holding(summary == null ? null : trail.heldInField(), null);
    }
  }

  /** The argument is null for {@code this}. */
  void unwind(@Nullable Id object) {
    if (object != null) {
      check.owners.handOn(object, Effect.HAND_ON);
    }
    state().trail = state().trail.holding(null, null);
    forgetFields(Status.UNKNOWN);
  }

  void fail() {
    Op.Throw failure = state().thrown;
    Trail trail = state().trail;
    Trail.Held held = trail.heldInField() == null ? trail.heldByBase() : trail.heldInField();
    if (failure != null && held != null && reported.add(held.at())) {
      check.reportIf(
          () -> !(held.holder() instanceof ExecutableElement other) || fields.fills(other),
          check.lossMessages.leftByConstructor(failure, held, check.body.owner()));
    }
  }

  private void forgetFields(Status status) {
    for (Id id : state().ids()) {
      if (value(id).isIn(Place.Where.FIELD) || value(id).container() != null) {
        set(id, status);
      }
    }
  }

  private TypeMirror erased(Element type) {
    return source.types.erasure(type.asType());
  }
}
