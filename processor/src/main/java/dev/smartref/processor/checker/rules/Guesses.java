package dev.smartref.processor.checker.rules;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.smartref.processor.checker.flow.Facts;
import dev.smartref.processor.checker.flow.Invocation;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.source.Closes;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Outline;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.source.Supertypes;
import dev.smartref.processor.checker.state.Form;
import dev.smartref.processor.checker.state.Id;
import dev.smartref.processor.checker.state.OwnerEnd;
import dev.smartref.processor.checker.state.Place;
import dev.smartref.processor.checker.state.Status;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.checker.summary.Condition;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Summary;
import dev.smartref.processor.checker.summary.ThrowingCalls;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Every guess that switches a finding off. Each one trusts a common idiom that the checker cannot
 * follow, and none of them holds under edition 2's {@code strict}.
 */
final class Guesses extends Rule {
  private static final Set<String> COUNTERS =
      Set.of("incrementAndGet", "getAndIncrement", "randomUUID");

  /** The methods by which an atomic flag or counter changes. */
  private static final Pattern SETS =
      Pattern.compile("set.*|lazySet|.*AndSet.*|.*AndGet|getAnd.*|compareAnd.*");

  /** Frameworks call such a method once, before anything has filled the object's fields. */
  private static final Set<String> SET_UP =
      Set.of(
          "Before",
          "BeforeAll",
          "BeforeClass",
          "BeforeEach",
          "BeforeMethod",
          "BeforeSuite",
          "BeforeTest",
          "ParameterizedTest",
          "PostConstruct",
          "RepeatedTest",
          "Setup",
          "Test");

  private static final Set<String> ANY_RESOURCE =
      Set.of("java.io.Closeable", "dev.smartref.Handle", "dev.smartref.Ref");

  private final Waits waits;

  Guesses(Check check) {
    super(check);
    waits = new Waits(check);
  }

  static boolean changes(Source source, Outline outline, Tree mention) {
    MethodInvocationTree call = outline.callOn(mention);
    Element method = call == null ? null : source.elementOf(call);
    return outline.isAssigned(mention)
        || (method != null
            && source.supertypes.of(Signatures.ownerOf(method)).stream()
                .anyMatch(name -> name.startsWith("java.util.concurrent.atomic."))
            && SETS.matcher(method.getSimpleName()).matches());
  }

  // Containers

  /** Whether a call that keeps its argument only on a condition may have declined. */
  boolean mayDecline(Invocation call) {
    boolean isIgnored = call.is(Invocation.Trait.RESULT_DISCARDED) && !proves;
    Id receiver = state().idOf(call.receiver());
    return switch (call.summary().condition) {
      case IF_ROOM -> {
        if (firstEdition) {
          yield !isIgnored && call.receiver() != null && call.receiver().kind == Kind.CONTAINER;
        }
        ThrowingCalls.Capacity capacity = check.context.failures().capacityOf(call.at());
        yield capacity == ThrowingCalls.Capacity.BOUNDED
            || (capacity == ThrowingCalls.Capacity.UNKNOWN
                && (!isIgnored || call.arguments().size() > 1));
      }
      case IF_NEW -> !firstEdition && !isIgnored && (receiver != null || call.answer() != null);
      case IF_ABSENT ->
          receiver != null
              && value(receiver).isContainer()
              && !lacksKey(value(receiver), call)
              && !isFreshKey(call);
      case IF_PRESENT -> !firstEdition;
      default -> true;
    };
  }

  /** Whether nothing is where the call puts an element. */
  boolean isVacant(Value container, Invocation call, boolean clears) {
    return lacksKey(container, call)
        || (!firstEdition
            && container.is(Status.VACANT)
            && container.isIn(Place.Where.HERE)
            && !proves)
        || (!proves && ((!clears && isFreshKey(call)) || check.body.isConstructor()));
  }

  /**
   * The text of the key or index in a call or an array access. Edition 1 takes all keys for one.
   */
  String keyOf(Tree read) {
    Tree key = keyIn(read);
    if (firstEdition || (key == null && !proves)) {
      return Containers.ANY_KEY;
    }
    return key == null ? "?" : Source.bare(key).toString();
  }

  /** An element that still has a name may be the one that a call removes. */
  boolean mayBeTheRemovedOne(Id element) {
    return !proves && state().isNamed(element, var -> true);
  }

  /** A method that closes some elements of a field is trusted with those that it removes. */
  boolean closesElementsItself(VariableElement field) {
    return !proves
        && (check.seen.releases(field) || fields.anyCallerReleases(check.body.method(), field));
  }

  /**
   * A method that asks after the elements drops the empty ones, and one that drains clears last.
   */
  boolean dropsOnlyWhatIsDone(VariableElement field, boolean clears) {
    return !proves && check.seen.has(field, clears ? Effect.REMOVE : Effect.ASK);
  }

  /** An iterator's {@code remove()} drops the element that its loop has just closed. */
  boolean closesInTheSameLoop(Invocation call, Value container) {
    return call.arguments().isEmpty()
        && call.onReceiver(Effect.DROP)
        && check.seen.releases(container.subject());
  }

  /** A filter that closes some elements, or only asks whether they are there, drops no owner. */
  boolean spares(Summary test) {
    boolean onlyAsks = test.on(0).equals(Set.of(Effect.ASK));
    return onlyAsks || (!proves && (test.releases(0) || test.releases(1)));
  }

  /**
   * A loop that closes its element on every path closes them all, and so do two that share the
   * work.
   */
  boolean closeEveryElement(List<Tree> closing, Set<Tree> skipping) {
    return proves
        ? closing.stream().anyMatch(read -> !skipping.contains(read) && goesThroughAll(read))
        : closing.size() > 1 || !skipping.containsAll(closing);
  }

  /** A method that goes through a field's elements and closes them is there to do that. */
  boolean emptiesOnPurpose(VariableElement field, OwnerEnd ending) {
    TypeElement type = Signatures.ownerOf(field);
    boolean hasAnEnd = Signatures.isIntrusive(type) || source.supertypes.isCloseable(type.asType());
    return firstEdition
        || !hasAnEnd
        || check.body.method() == null
        || check.body.isConstructor()
        || check.context.closingMethods().contains(check.body.method())
        || (ending.verb() == OwnerEnd.Verb.CLOSED && !ending.by().equals("try"));
  }

  // Fields

  /** In {@code if (!started) { started = true; ... }} the flag says that the fields are empty. */
  boolean saysFieldsAreEmpty(Op.Tested test) {
    boolean isFlag =
        test.constant().equals(Facts.NULL) ? test.equal() : !(test.constant() instanceof Number);
    return !proves && isFlag && check.graph.assignments().containsKey(test.field());
  }

  boolean runsFirst(ExecutableElement method) {
    return !proves && SET_UP.stream().anyMatch(name -> Signatures.hasAnnotationNamed(method, name));
  }

  /** A {@code close()} that passes a field to unknown code, even in a list, has that close it. */
  boolean closesOutOfSight(VariableElement field) {
    boolean goesByAHelper =
        source.kinds.ofVariable(field) == Kind.CONTAINER && check.seen.has(field, Effect.CHANGE);
    return !proves && (goesByAHelper || check.seen.has(field, Effect.EXPOSE));
  }

  /** A {@code close()} that tests a field which it sets has a reason to stop early. */
  boolean testsAFlagThatCloseSets() {
    Outline outline = check.context.outline();
    return !proves
        && flagsThatCloseSets().stream()
            .flatMap(flag -> outline.mentionsOf(flag).stream())
            .anyMatch(mention -> isInClose(mention) && isTested(mention));
  }

  /** A {@code close()} that sets a flag may leave the work to another method, which tests it. */
  boolean isClosedLater(VariableElement field) {
    Outline outline = check.context.outline();
    Set<Tree> users = new HashSet<>();
    outline.mentionsOf(field).stream()
        .filter(mention -> !isInClose(mention) && Closes.mayBeClosedAt(source, outline, mention))
        .forEach(
            mention ->
                users.addAll(Closes.withCallers(source, outline, outline.methodAround(mention))));
    return !proves
        && flagsThatCloseSets().stream()
            .flatMap(flag -> outline.mentionsOf(flag).stream())
            .anyMatch(
                mention ->
                    isTested(mention)
                        && !isInClose(mention)
                        && users.contains(outline.methodAround(mention)));
  }

  /** What a helper closes may depend on an argument that the checker does not follow into it. */
  boolean hasFlagParameter(ExecutableElement helper) {
    return !helper.getParameters().isEmpty();
  }

  /** In-memory streams, and wrappers of another field, hold nothing that must be closed. */
  boolean holdsNothing(Tree assignment) {
    ExpressionTree value =
        assignment instanceof AssignmentTree assigned
            ? assigned.getExpression()
            : assignment instanceof VariableTree declared ? declared.getInitializer() : null;
    return value != null && Closes.holdsNothing(source, value);
  }

  /** A class that its own file builds is judged where it is built. */
  boolean isBuiltOnlyHere(ExecutableElement constructor) {
    return !proves
        && !constructor.getModifiers().contains(Modifier.PUBLIC)
        && check.context.outline().mentionsOf(Signatures.ownerOf(constructor)).stream()
            .anyMatch(mention -> check.context.outline().parentOf(mention) instanceof NewClassTree);
  }

  // Calls

  /** A handle that has a name, and is passed as an {@code Object}, is there to be printed. */
  boolean isOnlyPrinted(Value value) {
    return value.isHandle()
        ? value.story().name() != null || !value.isIn(Place.Where.HERE)
        : value.isContainer() || (firstEdition && !value.isHolder());
  }

  /** A helper that takes its argument on some paths may tell which by its result or a flag. */
  boolean isDecidedUnseen(Invocation call) {
    ExecutableElement method = call.method();
    if (proves || method == null || call.summary().condition != Condition.ALWAYS) {
      return false;
    }
    boolean hasFlag =
        call.arguments().stream()
            .map(argument -> Source.bare(argument.at()))
            .anyMatch(
                argument -> {
                  VariableElement variable = source.variableOf(argument);
                  return (argument instanceof LiteralTree literal
                          && !(literal.getValue() instanceof String))
                      || (variable != null
                          && (variable.getKind() == ElementKind.ENUM_CONSTANT
                              || (variable.asType().getKind() == TypeKind.BOOLEAN
                                  && check.context.outline().mentionsOf(variable).size() > 1)));
                });
    return hasFlag
        || (method.getReturnType().getKind() != TypeKind.VOID
            && !call.is(Invocation.Trait.RESULT_DISCARDED));
  }

  /** A function that gets a result and a failure closes the result only where there is one. */
  boolean tellsSuccessFromFailure(Invocation call, Invocation.Argument function) {
    return !proves
        && call.summary().has(function.parameter(), Effect.LAUNCH)
        && !call.summary().has(function.parameter(), Effect.MAY_SKIP);
  }

  /** An executor that a stage is given is trusted not to refuse its function. */
  boolean mayNotRun(Invocation call, Invocation.Argument function) {
    return call.summary().has(function.parameter(), Effect.MAY_RUN)
        || (proves
            && call.summary().has(function.parameter(), Effect.LAUNCH)
            && call.arguments().size() > 1);
  }

  /** A deleter that is a method of the object, or passes it on, frees it. */
  boolean frees(Tree deleter, Summary summary) {
    return deleter instanceof MemberReferenceTree
        ? !summary.on(0).isEmpty()
        : deleter instanceof LambdaExpressionTree lambda
            && !check
                .context
                .outline()
                .mentionsOf(Objects.requireNonNull(source.elementOf(lambda.getParameters().get(0))))
                .isEmpty()
            && !summary.variables().stream().anyMatch(summary::closes);
  }

  /** The index of the step that waits for a launched function. */
  int waitFor(Invocation launch, @Nullable Tree function) {
    return waits.after(check.node.index(), launch, function);
  }

  boolean isAWait(int index) {
    return waits.isChosen(index);
  }

  // Paths

  /** In {@code if (a != b) a.close()}, the owner that stays open is closed by its other name. */
  boolean eitherNameMayClose() {
    return !proves;
  }

  /** A message that is the same as some other object is a marker, such as the end of a queue. */
  boolean isAMarker(Value value, @Nullable Var var) {
    return !proves && value.isHolder() && var != null && var.kind == Kind.OTHER;
  }

  /** A result is not counted as lost when the clean-up after its {@code return} fails. */
  boolean forgives(Op.Throw failure) {
    return !source.mode.strict()
        && state().trail.returnedAt() != null
        && failure.suspects() == null;
  }

  /** Closing a holder that a method has taken and then failed on does no harm. */
  boolean isHarmlessSecondClose(Value owner, OwnerEnd ending) {
    OwnerEnd taken = owner.story().ending();
    return owner.isHolder()
        && taken != null
        && ending.verb() == OwnerEnd.Verb.CLOSED
        && (state().thrown != null || taken.by().equals("add"));
  }

  /** Whether a value of this type is no resource, though a subtype might be. */
  boolean isNothingToClose(TypeMirror type) {
    boolean isFinal =
        ThrowingCalls.classesOf(type).stream()
            .allMatch(each -> each.getModifiers().contains(Modifier.FINAL));
    return source.kinds.ofDuty(type) == Kind.OTHER && (isFinal || !proves);
  }

  /** Whether a value that is not of this type needs no close. */
  boolean rulesOutClosing(TypeMirror type, Var var, Value value) {
    boolean isOfAnyType = var.kind == Kind.OTHER && !source.supertypes.isCloseable(var.type);
    return Supertypes.isExactly(type, "java.lang.AutoCloseable")
        || (!proves
            && isOfAnyType
            && (ANY_RESOURCE.stream().anyMatch(name -> Supertypes.isExactly(type, name))
                || (value.isHandle() && source.supertypes.isCloseable(type))));
  }

  /**
   * Knows the loop that gives out copies, and the handle itself in its last round: {@code
   * it.hasNext() ? page.copy() : page.move()}. No flow analysis sees that no round follows that
   * one.
   */
  boolean isAfterTheLastRound(Tree ending, Tree read) {
    Outline outline = check.context.outline();
    Tree copying = null;
    Tree inner = ending;
    for (Tree outer : outline.treesAround(ending)) {
      if (Source.isLoop(outer)) {
        return copying != null
            && outline.isInside(read, outer)
            && (source.positionOf(read) <= source.positionOf(ending)
                || outline.isInside(read, copying));
      }
      Tree other = otherBranch(outer, inner);
      if (other != null && other.toString().contains(".copy")) {
        copying = other;
      }
      inner = outer;
    }
    return false;
  }

  private static @Nullable Tree otherBranch(Tree choice, Tree branch) {
    if (choice instanceof IfTree test && !branch.equals(test.getCondition())) {
      return branch.equals(test.getThenStatement())
          ? test.getElseStatement()
          : test.getThenStatement();
    }
    if (choice instanceof ConditionalExpressionTree test && !branch.equals(test.getCondition())) {
      return branch.equals(test.getTrueExpression())
          ? test.getFalseExpression()
          : test.getTrueExpression();
    }
    return null;
  }

  /** Whether the read is that of a for-each loop with no break, over a whole container. */
  private boolean goesThroughAll(Tree read) {
    if (!(check.context.outline().parentOf(read) instanceof EnhancedForLoopTree loop)
        || !loop.getVariable().equals(read)) {
      return false;
    }
    List<Tree> inside = new ArrayList<>();
    Source.forEachIn(loop.getStatement(), inside::add);
    boolean isARange =
        loop.getExpression() instanceof MethodInvocationTree call
            && !call.getArguments().isEmpty()
            && source.kindOf(Objects.requireNonNullElse(Source.receiverOf(call), read))
                == Kind.CONTAINER;
    return !isARange && inside.stream().noneMatch(BreakTree.class::isInstance);
  }

  private boolean lacksKey(Value container, Invocation call) {
    return container.form() instanceof Form.Container form
        && (form.vacantKeys().contains(Containers.ANY_KEY)
            || form.vacantKeys().contains(keyOf(call.at())));
  }

  private static @Nullable Tree keyIn(Tree read) {
    Tree access =
        read instanceof AssignmentTree assignment ? Source.bare(assignment.getVariable()) : read;
    if (access instanceof ArrayAccessTree element) {
      return element.getIndex();
    }
    return read instanceof MethodInvocationTree call && !call.getArguments().isEmpty()
        ? call.getArguments().get(0)
        : null;
  }

  private boolean isFreshKey(Invocation call) {
    Tree key = call.method() != null && call.arguments().size() < 2 ? null : keyIn(call.at());
    return key != null && !proves && isFresh(key);
  }

  /** Whether a key or index is the next value of a counter. */
  private boolean isFresh(Tree key) {
    Tree bare = Source.bare(key);
    if (bare instanceof MethodInvocationTree call) {
      Element method = source.elementOf(call);
      return method != null && COUNTERS.contains(method.getSimpleName().toString());
    }
    if (bare instanceof BinaryTree arithmetic) {
      return isFresh(arithmetic.getLeftOperand()) || isFresh(arithmetic.getRightOperand());
    }
    VariableElement variable = source.variableOf(bare);
    if (variable == null) {
      return bare.getKind() == Tree.Kind.POSTFIX_INCREMENT
          || bare.getKind() == Tree.Kind.PREFIX_INCREMENT;
    }
    if (!variable.getKind().isField()) {
      return check.context.outline().declarationOf(variable) instanceof VariableTree declaration
          && declaration.getInitializer() != null
          && isFresh(declaration.getInitializer());
    }
    // A number in a field that the method changes is a count or a cursor, as in items[size].
    return variable.asType().getKind().isPrimitive()
        && !variable.getModifiers().contains(Modifier.FINAL)
        && (firstEdition || check.graph.assignments().containsKey(variable));
  }

  private List<VariableElement> flagsThatCloseSets() {
    Outline outline = check.context.outline();
    return Signatures.instanceFieldsOf(check.body.owner()).stream()
        .filter(
            field ->
                outline.mentionsOf(field).stream()
                    .anyMatch(each -> isInClose(each) && changes(source, outline, each)))
        .toList();
  }

  private boolean isInClose(Tree mention) {
    Tree method = check.context.outline().methodAround(mention);
    return method != null && check.context.closingMethods().contains(source.elementOf(method));
  }

  /** Whether the mention is part of a condition, or of a value that a condition can test. */
  private boolean isTested(Tree mention) {
    Tree inner = mention;
    for (Tree outer : check.context.outline().treesAround(mention)) {
      if (outer instanceof IfTree test) {
        return inner.equals(test.getCondition());
      }
      if (outer instanceof StatementTree) {
        return !(outer instanceof ExpressionStatementTree)
            && source.kinds.isData(source.typeOf(inner));
      }
      inner = outer;
    }
    return false;
  }
}
