package dev.smartref.processor.checker.rules;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Body;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.state.Form;
import dev.smartref.processor.checker.state.Lifetime;
import dev.smartref.processor.checker.state.OutOfSight;
import dev.smartref.processor.checker.state.Place;
import dev.smartref.processor.checker.state.Presence;
import dev.smartref.processor.checker.state.Status;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Summaries;
import dev.smartref.processor.checker.summary.Summary;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Says what the parameters, fields and captured variables hold when a body begins. */
final class Inputs extends Rule {
  private final Body body;

  Inputs(Check check) {
    super(check);
    this.body = check.body;
  }

  void describe() {
    int parameters = 0;
    for (Var var : check.graph.inputs()) {
      Value value =
          switch (var.role) {
            case PARAMETER -> ofParameter(var, parameters++);
            case FIELD -> ofField(var);
            case THIS -> ofThis();
            default -> ofCaptured(var);
          };
      if (value != null) {
        VariableElement element = var.element;
        if (element != null) {
          value = value.with(value.story().named(element.getSimpleName().toString()));
          if (!firstEdition && !value.isIn(Place.Where.HERE)) {
            state().change(value.lifetime(), unused -> Lifetime.lentBy(element));
          }
        }
        state().bind(var, state().add(value));
      }
    }
  }

  private @Nullable Value ofField(Var var) {
    VariableElement field = Objects.requireNonNull(var.element);
    if (var.kind == Kind.OTHER) {
      return promisesIndependence() && source.kinds.isView(var.type)
          ? Value.of(Form.VIEW, Status.UNKNOWN).withNewLifetime()
          : null;
    }
    Status status = body.initializes(field) ? Status.NULL : Status.OWNED;
    boolean isUnknown = !firstEdition && source.kinds.isSequence(var.type);
    return wrapped(Value.of(Form.of(var.kind), isUnknown ? Status.UNKNOWN : status), var)
        .with(Place.of(Place.Where.FIELD, field));
  }

  private @Nullable Value ofThis() {
    boolean matters =
        source.kinds.of(body.owner().asType()) == Kind.HOLDER || promisesIndependence();
    return matters ? theCallers(Form.HOLDER, Summary.RECEIVER).with(Presence.PRESENT) : null;
  }

  private boolean promisesIndependence() {
    return body.method() != null && check.inference.isResultIndependent();
  }

  private @Nullable Value ofCaptured(Var var) {
    if (var.kind == Kind.OTHER) {
      check.note(var.element, Effect.READ);
    }
    return var.kind == Kind.OTHER && (firstEdition || source.kinds.isData(var.type))
        ? null
        : inferred(var);
  }

  private @Nullable Value ofParameter(Var var, int index) {
    Tree declaration = body.parameters().get(index);
    if (var.kind == Kind.OTHER && (firstEdition || source.kinds.isData(var.type))) {
      return null;
    }
    ExecutableElement signature = body.signature();
    if (signature == null || check.inference.infersParameter(index)) {
      return inferred(var).from(declaration);
    }
    Set<Effect> declared = declaredFor(Objects.requireNonNull(var.element), signature, index);
    Kind duty = source.kinds.ofDuty(var.type);
    Value unknown =
        wrapped(theCallers(formOf(var), var.element), var).with(Status.UNKNOWN).from(declaration);
    if (declared.contains(Effect.TAKE)) {
      boolean isDuty = firstEdition ? duty == Kind.HANDLE : duty != Kind.OTHER;
      return isDuty
          ? unknown.with(Status.OWNED).with(Place.of(Place.Where.HERE, var.element))
          : unknown;
    }
    if (declared.contains(Effect.READ)) {
      return duty == Kind.OTHER ? unknown : unknown.with(Status.BORROWED);
    }
    if (proves && !body.isConstructor() && check.results.mayHoldOwners(var.type)) {
      String name = Objects.requireNonNull(var.element).getSimpleName().toString();
      OutOfSight unsaid = new OutOfSight(OutOfSight.Way.PARAMETER, declaration, name);
      return unknown
          .with(Status.OWNED)
          .with(Place.of(Place.Where.HERE, var.element))
          .with(unknown.story().lost(unsaid));
    }
    return unknown;
  }

  /** A lambda can say on its own parameter what a generic interface cannot. */
  private Set<Effect> declaredFor(
      VariableElement parameter, ExecutableElement signature, int index) {
    Summaries summaries = check.context.summaries();
    if (body.isLambda() && !summaries.isAnnotated(signature, index)) {
      if (Annotations.has(parameter, Library.TAKES)) {
        return Set.of(Effect.TAKE);
      }
      if (Signatures.isBorrowed(parameter)) {
        return Set.of(Effect.READ);
      }
    }
    return summaries.declaredBy(signature).on(index);
  }

  /** What the body does to it becomes part of its summary, and the caller is held to that. */
  private Value inferred(Var var) {
    Value value = wrapped(theCallers(formOf(var), var.element), var);
    return check.inference.mayBeOwner(var.type) ? value : value.with(Status.UNKNOWN);
  }

  private Value wrapped(Value value, Var var) {
    return value.with(value.story().wrapped(check.results.wrappingOf(var.type)));
  }

  private static Value theCallers(Form form, @Nullable Object subject) {
    return Value.of(form, Status.OWNED).with(Place.of(Place.Where.CALLER, subject));
  }
}
