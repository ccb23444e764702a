package dev.smartref.processor.checker.flow;

import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.library.Effect;
import dev.smartref.processor.checker.library.KnownMethods;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Signatures.Passing;
import dev.smartref.processor.checker.source.Source;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Walks calls of methods and constructors. */
final class Calls {
  private static final String STREAM = "java.util.stream.BaseStream";

  /** Whether the body is a constructor that calls {@code this(...)}. */
  boolean delegates;

  private final Walk walk;
  private final Code code;
  private final Source source;

  Calls(Walk walk) {
    this.walk = walk;
    this.code = walk.code;
    this.source = walk.source;
  }

  Effect effectOf(MethodInvocationTree tree) {
    ExpressionTree receiver = receiverOf(tree);
    return source.elementOf(tree) instanceof ExecutableElement method
        ? KnownMethods.effectOf(
            source.kinds,
            method,
            receiver == null || Signatures.isStatic(method) ? Kind.OTHER : source.kindOf(receiver),
            source.kindOf(tree))
        : Effect.BY_SIGNATURE;
  }

  /** {@code answer} gets the result if that is tested. */
  @Nullable Var invoke(MethodInvocationTree tree, @Nullable Var answer, boolean discarded) {
    if (!(source.elementOf(tree) instanceof ExecutableElement method)) {
      throw new DoesNotCompile();
    }
    Effect effect = effectOf(tree);
    if ((effect == Effect.ASSUME_TRUE || effect == Effect.ASSUME_FALSE)
        && source.isBoolean(tree.getArguments().get(0))) {
      walk.tries.mayFail(new Op.Throw(tree, nameOf(method), null), method, null);
      walk.conditions.assume(tree.getArguments().get(0), effect == Effect.ASSUME_TRUE);
      return null;
    }
    ExpressionTree receiverTree = receiverOf(tree);
    Var receiver = receiverTree == null ? null : walk.expressions.value(receiverTree);
    Set<Call.Trait> traits = traitsOf(method, effect, tree.getArguments());
    if (discarded) {
      traits.add(Call.Trait.RESULT_DISCARDED);
    }
    Call call =
        new Call(
            tree,
            nameOf(method),
            effect,
            receiver,
            arguments(method, tree.getArguments()),
            resultOf(tree),
            answer,
            traits);
    emit(call, method, source.typeOf(tree.getMethodSelect()), source.ownMethodOf(tree) != null);
    if (method.getKind() == ElementKind.CONSTRUCTOR) {
      afterConstructorCall(tree, method);
    }
    return call.result();
  }

  @Nullable Var construct(NewClassTree tree) {
    if (tree.getEnclosingExpression() != null) {
      walk.expressions.used(tree.getEnclosingExpression());
    }
    ExecutableElement constructor = constructorOf(tree);
    Effect effect =
        KnownMethods.effectOf(source.kinds, constructor, Kind.OTHER, source.kindOf(tree));
    Call call =
        new Call(
            tree,
            nameOf(constructor),
            effect,
            null,
            arguments(constructor, tree.getArguments()),
            resultOf(tree),
            null,
            traitsOf(constructor, effect, tree.getArguments()));
    emit(call, constructor, null, false);
    if (tree.getClassBody() == null) {
      return call.result();
    }
    Var object = walk.functions.localClass(tree.getClassBody());
    if (effect == Effect.LAUNCH) {
      code.emit(new Op.Launch(tree, object));
    }
    return source.kindOf(tree) == Kind.OTHER ? object : null;
  }

  private void emit(Call call, ExecutableElement method, @Nullable TypeMirror type, boolean own) {
    Effect effect = call.effect();
    Op.Throw failure =
        new Op.Throw(
            call.at(), call.name(), effect == Effect.CLOSE_RESOURCE ? call.receiver() : null);
    if (effect == Effect.AWAIT || (effect != Effect.LAUNCH && mayAwait(call))) {
      code.emit(new Op.Await());
    }
    if (own && method.getKind() == ElementKind.METHOD) {
      walk.functions.delegateTo(method);
    }
    if (effect.failure == Effect.Failure.BEFORE) {
      walk.tries.mayFail(failure, method, type);
    }
    if (effect.family == Effect.Family.CONTAINER
        && effect.failure != Effect.Failure.NEVER
        && call.receiver() != null) {
      walk.statements.noteVisit(call.receiver());
    }
    code.emit(call);
    if (effect.failure == Effect.Failure.AFTER) {
      walk.tries.mayFail(failure, method, type);
      produceResult(call, method);
    }
    switch (effect) {
      case LAUNCH -> launch(call);
      case GUARD -> code.emit(new Op.Guard(null));
      case NEVER_RETURNS -> code.end(new Op.Halt());
      // These split the state, and the halves may be alike again at once.
      case COMPARE_AND_SET, OFFER, PUT_IF_ABSENT, GET_OR_NULL -> code.emit(new Op.Join());
      default -> {}
    }
  }

  private boolean mayAwait(Call call) {
    return call.effect() == Effect.BY_SIGNATURE
        && call.arguments().stream()
            .anyMatch(
                argument ->
                    argument.passing() != Passing.UNKNOWN
                        && KnownMethods.isAwaitable(source.kinds, source.typeOf(argument.at())));
  }

  private void launch(Call call) {
    for (Call.Argument argument : call.arguments()) {
      if (argument.value() != null) {
        code.emit(new Op.Launch(argument.at(), argument.value()));
      }
    }
  }

  private void produceResult(Call call, ExecutableElement method) {
    Var result = call.result();
    if (result == null || result.kind == Kind.OTHER) {
      return;
    }
    VariableElement component = Signatures.componentOf(method);
    if (component != null) {
      code.emit(new Op.Produce(call.at(), result, originOfComponent(call, method), component));
    } else if (call.effect() == Effect.MAKE) {
      code.emit(new Op.Produce(call.at(), result, Op.Origin.MADE, method));
    } else if (result.kind == Kind.HANDLE) {
      Passing passing = source.signatures.ofResult(method);
      if (passing != Passing.UNKNOWN) {
        Op.Origin origin = passing == Passing.OWNED ? Op.Origin.OWNED : Op.Origin.BORROWED;
        code.emit(new Op.Produce(call.at(), result, origin, method));
      }
    }
  }

  /** A record without a {@code close()} can be emptied only through its accessors. */
  private Op.Origin originOfComponent(Call call, ExecutableElement accessor) {
    Element owner = Objects.requireNonNull(accessor.getEnclosingElement());
    if (owner.equals(walk.body.owner())
        || source.kinds.of(accessor.getReturnType()) != Kind.HANDLE) {
      return Op.Origin.FIELD;
    }
    if (source.kinds.isCloseable(owner.asType())) {
      return Op.Origin.BORROWED;
    }
    Var record = call.receiver();
    return record != null && record.role == Var.Role.PARAMETER
        ? Op.Origin.COMPONENT
        : Op.Origin.FIELD;
  }

  private void afterConstructorCall(MethodInvocationTree tree, ExecutableElement constructor) {
    code.emit(new Op.Constructed(tree, constructor));
    if (walk.body.owner().equals(constructor.getEnclosingElement())) {
      delegates = true;
    } else {
      walk.runInitializers();
    }
  }

  private List<Call.Argument> arguments(
      ExecutableElement method, List<? extends ExpressionTree> trees) {
    int count = method.getParameters().size();
    // javac passes the outer instance of an anonymous class as a first argument.
    int skipped = method.isVarArgs() ? 0 : trees.size() - count;
    List<Call.Argument> arguments = new ArrayList<>();
    for (ExpressionTree tree : trees) {
      int index = Math.min(arguments.size() - skipped, count - 1);
      Var value = walk.expressions.value(tree);
      boolean isObject = index >= 0 && isObject(method.getParameters().get(index).asType());
      Passing passing =
          value == null || index < 0 ? Passing.UNKNOWN : passingOf(method, index, value);
      arguments.add(new Call.Argument(tree, value, passing, isObject));
    }
    return arguments;
  }

  /** A record keeps its arguments as they are, unless its constructor is seen to do otherwise. */
  private Passing passingOf(ExecutableElement method, int index, Var value) {
    Passing passing = source.signatures.ofParameter(method, index);
    VariableElement parameter = method.getParameters().get(index);
    if (passing != Passing.BORROWED
        || value.kind != Kind.HANDLE
        || method.getKind() != ElementKind.CONSTRUCTOR
        || Signatures.componentNamedLike(parameter, method) == null) {
      return passing;
    }
    Usage usage = walk.neighbours.ofMethod(method);
    return usage == null || usage.releases(parameter) ? Passing.UNKNOWN : Passing.BORROWED;
  }

  private Set<Call.Trait> traitsOf(
      ExecutableElement method, Effect effect, List<? extends ExpressionTree> arguments) {
    Set<Call.Trait> traits = EnumSet.noneOf(Call.Trait.class);
    if (effect == Effect.MAKE || method.getKind() == ElementKind.CONSTRUCTOR) {
      traits.add(Call.Trait.CONSTRUCTS);
    }
    if (carries(method)) {
      traits.add(Call.Trait.CARRIES);
    }
    if (effect == Effect.LOOK_UP && walk.statements.isInLoop()) {
      traits.add(Call.Trait.IN_LOOP);
    }
    if (effect.family == Effect.Family.CONTAINER && !arguments.isEmpty()) {
      if (arguments.size() > 1 && walk.facts.isFreshKey(arguments.get(0))) {
        traits.add(Call.Trait.FRESH_KEY);
      }
      if (method.getParameters().stream()
          .anyMatch(each -> each.asType().toString().startsWith("java.util.function."))) {
        traits.add(Call.Trait.TAKES_FUNCTION);
      }
    }
    if (effect.family == Effect.Family.HANDLE
        && arguments.size() == 1
        && source.kinds.isCloseable(source.typeOf(arguments.get(0)))) {
      traits.add(Call.Trait.CLOSEABLE_ARGUMENT);
    }
    return traits;
  }

  /** The constructor of a record in another file may copy what it is given. */
  private boolean carries(ExecutableElement method) {
    Element owner = Objects.requireNonNull(method.getEnclosingElement());
    return method.getKind() == ElementKind.CONSTRUCTOR
        ? owner.getKind() == ElementKind.RECORD && walk.neighbours.declares(method)
        : source.kinds.isA(method.getReturnType(), STREAM)
            && source.kinds.isA(owner.asType(), STREAM);
  }

  /** Null for a value that is no use to follow: a number, or a string that outlives any owner. */
  private @Nullable Var resultOf(ExpressionTree call) {
    TypeMirror type = source.typeOf(call);
    if (type == null || type.getKind().isPrimitive() || type.getKind() == TypeKind.VOID) {
      return null;
    }
    Kind kind = source.kinds.of(type);
    return kind == Kind.OTHER && source.kinds.isA(type, "java.lang.constant.Constable")
        ? null
        : walk.variables.temporary(kind);
  }

  /** For an anonymous class, that of the superclass, which has the annotations. */
  private ExecutableElement constructorOf(NewClassTree tree) {
    Tree call = tree;
    if (tree.getClassBody() != null) {
      for (Tree member : tree.getClassBody().getMembers()) {
        if (member instanceof MethodTree method
            && method.getReturnType() == null
            && method.getBody().getStatements().get(0) instanceof ExpressionStatementTree first) {
          call = first.getExpression();
        }
      }
    }
    if (source.elementOf(call) instanceof ExecutableElement constructor) {
      return constructor;
    }
    throw new DoesNotCompile();
  }

  private static boolean isObject(TypeMirror declared) {
    TypeMirror type = declared instanceof ArrayType array ? array.getComponentType() : declared;
    return type instanceof DeclaredType named
        && named.asElement() instanceof TypeElement element
        && element.getQualifiedName().contentEquals("java.lang.Object");
  }

  private static @Nullable ExpressionTree receiverOf(MethodInvocationTree tree) {
    return tree.getMethodSelect() instanceof MemberSelectTree select
        ? select.getExpression()
        : null;
  }

  private static String nameOf(ExecutableElement method) {
    return method.getKind() == ElementKind.CONSTRUCTOR
        ? "new " + Objects.requireNonNull(method.getEnclosingElement()).getSimpleName()
        : method.getSimpleName().toString();
  }
}
