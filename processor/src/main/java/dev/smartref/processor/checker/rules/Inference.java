package dev.smartref.processor.checker.rules;

import dev.smartref.processor.checker.flow.Body;
import dev.smartref.processor.checker.flow.Invocation;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.state.Place;
import dev.smartref.processor.checker.state.Trail;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.checker.summary.Condition;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Failure;
import dev.smartref.processor.checker.summary.Result;
import dev.smartref.processor.checker.summary.Summaries;
import dev.smartref.processor.checker.summary.Summary;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Turns what a body was seen to do into the summary that its callers go by. */
final class Inference extends Rule {
  /**
   * One way in which the body ends.
   *
   * @param answer its boolean result, if that is known
   */
  record Exit(boolean fails, @Nullable Boolean answer, Trail trail) {}

  private static final Set<Effect> ON_ANY_PARAMETER = Set.of(Effect.LEND, Effect.OUTLIVE);

  final Set<Exit> exits = new LinkedHashSet<>();

  private final Body body;
  private final Summaries summaries;
  private final Set<Result> results = new HashSet<>();
  private final Set<VariableElement> resultFields = new HashSet<>();
  private final Set<Element> thrown = new LinkedHashSet<>();

  Inference(Check check) {
    super(check);
    body = check.body;
    summaries = check.context.summaries();
  }

  /** Whether the body, and no declaration, says what happens to the parameter. */
  boolean infersParameter(int index) {
    ExecutableElement method = body.method();
    if (method == null) {
      return body.implemented() == null || (firstEdition && body.isLambda());
    }
    if (summaries.isAnnotated(method, index)) {
      return false;
    }
    // The caller decides what a record keeps, and javac writes an anonymous class's constructor.
    if (isComponent(index)
        || (body.isConstructor() && body.owner().getNestingKind() == NestingKind.ANONYMOUS)) {
      return true;
    }
    return !firstEdition
        && (source.signatures.isHidden(method)
            || (Signatures.isFinal(method)
                && !body.isConstructor()
                && source.signatures.familyOf(method).size() == 1
                && !summaries.declaredBy(method).has(index, Effect.READ)));
  }

  /** What the body is held to for its result. Null if the body itself says who owns that. */
  @Nullable Result declaredResult() {
    ExecutableElement signature = body.signature();
    if (signature == null || (firstEdition && body.isLambda())) {
      return null;
    }
    boolean isInferred =
        !firstEdition
            && body.method() != null
            && source.signatures.isHidden(signature)
            && !summaries.isAnnotated(signature)
            && Signatures.componentOf(signature) == null;
    return isInferred ? null : summaries.declaredBy(signature).result;
  }

  boolean isResultIndependent() {
    ExecutableElement signature = body.signature();
    return signature != null
        && summaries.isAnnotated(signature)
        && summaries.declaredBy(signature).result == Result.OWNER;
  }

  boolean mayBeOwner(@Nullable TypeMirror type) {
    return source.kinds.of(type) != Kind.OTHER || source.kinds.mayBeOwner(type);
  }

  /** Whether it matters to any caller that a path leaves the value open. */
  boolean tracks(Value value) {
    return !firstEdition
        && value.subject() != null
        && (value.isIn(Place.Where.CALLER)
            || (value.isIn(Place.Where.FIELD)
                && check.context.closingMethods().contains(body.method())));
  }

  void noteResult(Result result, @Nullable VariableElement field) {
    results.add(result);
    if (field != null) {
      resultFields.add(field);
    }
  }

  void noteReturn(@Nullable Boolean answer) {
    exits.add(new Exit(false, answer, state().trail));
  }

  void noteFailure() {
    Op.Throw failure = state().thrown;
    if (failure == null || failure.suspects() != null) {
      return;
    }
    Element type = failure.type();
    if (!source.supertypes.isA(type.asType(), "java.lang.Error")) {
      exits.add(new Exit(true, null, state().trail));
    }
    Invocation call = failure.call();
    boolean isByThrow =
        failure.thrower() == null || (call != null && call.summary().thrown.contains(type));
    if (isByThrow && source.supertypes.isA(type.asType(), "java.lang.RuntimeException")) {
      thrown.add(type);
    }
  }

  boolean leavesOpen(Exit exit, Object subject) {
    return !exit.trail().isSecondClose()
        && exit.trail().leftOpen().stream()
            .anyMatch(
                open -> open.subject().equals(subject) && !check.elements.drain(open.visits()));
  }

  Summary summary() {
    ExecutableElement method = body.method();
    Summary.Builder summary =
        method == null
            ? new Summary.Builder()
            : summaries.ofCall(method, null, List.of()).toBuilder();
    Set<Element> parameters = new HashSet<>();
    for (int index = 0; index < body.parameters().size(); index++) {
      Element parameter = Objects.requireNonNull(source.elementOf(body.parameters().get(index)));
      parameters.add(parameter);
      describeParameter(summary, index, parameter);
    }
    for (VariableElement variable : check.seen.variables()) {
      if (!parameters.contains(variable)) {
        summary.addAll(variable, effectsOn(variable));
      }
    }
    describeResult(summary);
    if (method != null && !firstEdition) {
      describeReceiver(summary, method);
      summary.thrown(thrown);
    }
    if (proves
        && (method == null || (Signatures.isFinal(method) && method.getThrownTypes().isEmpty()))
        && exits.stream().noneMatch(Exit::fails)) {
      summary.failure(Failure.CANNOT_FAIL);
    }
    return summary.build();
  }

  private void describeParameter(Summary.Builder summary, int index, Element parameter) {
    Set<Effect> effects = effectsOn(parameter);
    VariableElement field = check.seen.fieldOf(parameter);
    ExecutableElement method = body.method();
    if (method != null && isComponent(index) && infersParameter(index)) {
      describeComponent(summary, index, effects, method);
    } else if (infersParameter(index) && mayBeOwner(parameter.asType())) {
      if (effects.contains(Effect.SAME) && !isTheOnlyResult()) {
        // It comes back as one result among others, so the caller has only the result.
        effects.remove(Effect.SAME);
        effects.add(results.contains(Result.UNKNOWN) ? Effect.EXPOSE : Effect.HAND_ON);
        addFate(effects, parameter);
      }
      if (body.isConstructor() && effects.contains(Effect.READ)) {
        effects.add(Effect.MAY_COPY);
      }
      summary.set(index, effects).field(index, field);
      summary.condition(conditionFor(parameter, effects, summary.build().condition));
    } else if (method == null || Signatures.isFinal(method)) {
      if (effects.contains(Effect.SAME)) {
        effects.add(Effect.LEND);
      }
      effects.retainAll(ON_ANY_PARAMETER);
      summary.addAll(index, effects);
    }
  }

  /** A record keeps its argument as it is, unless its constructor is seen to do otherwise. */
  private void describeComponent(
      Summary.Builder summary, int index, Set<Effect> effects, ExecutableElement constructor) {
    VariableElement parameter = constructor.getParameters().get(index);
    VariableElement component =
        Objects.requireNonNull(Signatures.componentNamedLike(parameter, constructor));
    boolean isKept =
        effects.contains(Effect.KEEP_IN_FIELD)
            || effects.contains(Effect.LEND)
            || (firstEdition && source.kinds.of(parameter.asType()) == Kind.OTHER);
    if (isKept) {
      summary.set(index, Set.of(Signatures.isBorrowed(component) ? Effect.LEND : Effect.WRAP));
      summary.field(index, component);
    } else if (firstEdition && check.seen.releases(parameter)) {
      summary.set(index, Set.of(Effect.EXPOSE));
    } else {
      summary.set(index, effects).add(index, Effect.MAY_COPY);
    }
  }

  private void describeResult(Summary.Builder summary) {
    ExecutableElement method = body.method();
    if (method != null && body.isConstructor()) {
      if (body.owner().getKind() == ElementKind.RECORD) {
        boolean fills =
            check.seen.variables().stream().anyMatch(each -> check.seen.has(each, Effect.FILL));
        summary.result(fills && !firstEdition ? Result.PRESENT_OWNER : Result.WRAPPER);
      }
      return;
    }
    Result declared = declaredResult();
    boolean isOpen = declared == Result.UNKNOWN || declared == Result.LIKE_RECEIVER;
    if (declared != null && (firstEdition || method == null || !isOpen)) {
      if (method == null) {
        summary.result(declared);
      }
      return;
    }
    Set<Result> kinds = new HashSet<>(results);
    if (!isTheOnlyResult() && kinds.remove(Result.WRAPPER)) {
      kinds.add(Result.OWNER);
    }
    if (proves && kinds.contains(Result.OWNER)) {
      summary.result(Result.OWNER);
    } else if (kinds.equals(Set.of(Result.FIELD)) && resultFields.size() == 1) {
      summary.result(Result.FIELD).field(Summary.RESULT, resultFields.iterator().next());
    } else if (kinds.equals(Set.of(Result.OWNER)) || kinds.equals(Set.of(Result.LENT))) {
      summary.result(kinds.iterator().next());
    } else if (declared == null && summary.build().result == Result.OWNER) {
      summary.result(Result.UNKNOWN);
    }
  }

  private void describeReceiver(Summary.Builder summary, ExecutableElement method) {
    if (body.isConstructor() || source.signatures.isClosing(method)) {
      return;
    }
    Set<Effect> effects = effectsOn(Summary.RECEIVER);
    boolean emptiesFields =
        source.kinds.of(body.owner().asType()) == Kind.HOLDER
            && Signatures.instanceFieldsOf(body.owner()).stream()
                .anyMatch(each -> check.seen.closes(each) && !check.seen.has(each, Effect.FILL));
    if (effects.contains(Effect.CLOSE) && !effects.contains(Effect.LEAVE_OPEN)) {
      effects.retainAll(Set.of(Effect.CLOSE, Effect.LEAVE_OPEN_ON_FAILURE));
      summary.set(Summary.RECEIVER, effects);
    } else if (check.seen.releases(Summary.RECEIVER) || emptiesFields) {
      summary.add(Summary.RECEIVER, Effect.EXPOSE);
    }
  }

  private Set<Effect> effectsOn(Object subject) {
    Set<Effect> effects = EnumSet.noneOf(Effect.class);
    effects.addAll(check.seen.on(subject));
    if (check.seen.ends(subject)) {
      addFate(effects, subject);
    }
    return effects;
  }

  private void addFate(Set<Effect> effects, Object subject) {
    boolean isTracked =
        !(subject instanceof VariableElement variable && variable.getKind().isField())
            || check.context.closingMethods().contains(body.method());
    for (Exit exit : exits) {
      if (isTracked ? leavesOpen(exit, subject) : proves) {
        effects.add(exit.fails() ? Effect.LEAVE_OPEN_ON_FAILURE : Effect.LEAVE_OPEN);
      }
    }
  }

  /** A boolean result may say whether the parameter was taken. */
  private Condition conditionFor(Element parameter, Set<Effect> effects, Condition otherwise) {
    Set<@Nullable Boolean> whenOpen = new HashSet<>();
    exits.stream()
        .filter(exit -> !exit.fails() && leavesOpen(exit, parameter))
        .forEach(exit -> whenOpen.add(exit.answer()));
    if (!effects.contains(Effect.LEAVE_OPEN) || whenOpen.size() != 1 || whenOpen.contains(null)) {
      return otherwise;
    }
    return whenOpen.contains(false) ? Condition.IF_TRUE : Condition.IF_FALSE;
  }

  /** A parameter that is returned is noted as a {@code WRAPPER} among the results. */
  private boolean isTheOnlyResult() {
    return results.equals(Set.of(Result.WRAPPER))
        && check.seen.variables().stream().filter(each -> check.seen.has(each, Effect.SAME)).count()
            == 1;
  }

  private boolean isComponent(int index) {
    ExecutableElement method = body.method();
    return method != null
        && body.isConstructor()
        && Signatures.componentNamedLike(method.getParameters().get(index), method) != null;
  }
}
