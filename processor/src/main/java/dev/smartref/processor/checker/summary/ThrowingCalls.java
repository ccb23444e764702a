package dev.smartref.processor.checker.summary;

import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.UnionTypeTree;
import com.sun.source.tree.VariableTree;
import dev.smartref.processor.checker.source.Mode;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.source.Supertypes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Says which calls in one top-level class count as throwing, and what they throw. */
public final class ThrowingCalls {
  /** Whether a collection takes all that it is given. */
  public enum Capacity {
    GROWS,
    BOUNDED,
    UNKNOWN
  }

  private static final Set<String> ALWAYS_BOUNDED =
      Set.of("java.util.concurrent.ArrayBlockingQueue", "java.util.concurrent.SynchronousQueue");
  private static final Set<String> BOUNDED_ON_REQUEST =
      Set.of(
          "java.util.concurrent.LinkedBlockingQueue", "java.util.concurrent.LinkedBlockingDeque");

  private final Source source;
  private final ClassTree top;
  private final Set<Element> throwingInOtherClasses;
  private final Map<TryTree, Set<VariableElement>> closedByCatches = new HashMap<>();

  /** The set has the methods of the file's other top-level classes that throw. */
  public ThrowingCalls(Source source, ClassTree top, Set<Element> throwingInOtherClasses) {
    this.source = source;
    this.top = top;
    this.throwingInOtherClasses = throwingInOtherClasses;
  }

  public Element unchecked() {
    return source.classNamed("java.lang.RuntimeException");
  }

  public Set<Element> ofCall(
      Tree call,
      ExecutableElement method,
      @Nullable TypeMirror instantiated,
      Summary summary,
      boolean endsTry) {
    Mode mode = source.mode;
    Failure failure = summary.failure;
    Capacity capacity =
        failure == Failure.FAILS_IF_FULL && !mode.firstEdition()
            ? capacityOf(call)
            : Capacity.GROWS;
    boolean isPlain = failure == Failure.DECLARED || failure == Failure.REFUSES;
    boolean mayBeFull =
        capacity == Capacity.BOUNDED || (capacity == Capacity.UNKNOWN && mode.strict());
    Set<Element> thrown = new LinkedHashSet<>();
    if (mode.firstEdition()) {
      if (isPlain && mode.strict()) {
        thrown.add(unchecked());
      }
      if (isPlain && !endsTry) {
        thrown.addAll(declaredBy(method, instantiated));
      }
      return thrown;
    }
    if (isPlain || mayBeFull) {
      thrown.addAll(declaredBy(method, instantiated));
    }
    thrown.addAll(summary.thrown);
    if (failure == Failure.REFUSES) {
      thrown.add(source.classNamed("java.util.concurrent.RejectedExecutionException"));
    }
    if (mayBeFull && summary.condition == Condition.ALWAYS && method.getThrownTypes().isEmpty()) {
      thrown.add(source.classNamed("java.lang.IllegalStateException"));
    }
    boolean mayFail =
        failure == Failure.FAILS_IF_FULL
            ? capacity == Capacity.UNKNOWN
            : failure != Failure.CANNOT_FAIL && !isOfObject(method);
    if ((mode.strict() && mayFail) || throwingInOtherClasses.contains(method)) {
      thrown.add(unchecked());
    }
    return thrown;
  }

  /** What an assertion, a cast, a division or an array access counts as throwing. */
  public Set<Element> ofAnyCode(Tree code) {
    boolean counts =
        code instanceof MethodInvocationTree ? source.mode.strict() : source.mode.proves();
    return counts ? Set.of(unchecked()) : Set.of();
  }

  /**
   * A {@code catch} that closes an owner shows that its author expects failures. If it misses the
   * unchecked ones, they count for that owner. Returns the variables of such owners.
   */
  public Set<VariableElement> suspectsOf(
      Collection<TryTree> innermostFirst,
      ExecutableElement method,
      Summary summary,
      Set<Element> thrown) {
    Set<VariableElement> suspects = new LinkedHashSet<>();
    if (source.mode.firstEdition()
        || summary.failure != Failure.DECLARED
        || thrown.contains(unchecked())
        || isOfObject(method)) {
      return suspects;
    }
    for (TryTree guard : innermostFirst) {
      if (catchesAny(guard, Set.of(unchecked()))) {
        break;
      }
      if (!catchesAny(guard, thrown)) {
        suspects.addAll(closedByCatches.computeIfAbsent(guard, this::findClosed));
      }
    }
    return suspects;
  }

  public List<DeclaredType> caughtBy(CatchTree clause) {
    Tree type = clause.getParameter().getType();
    List<? extends Tree> alternatives =
        type instanceof UnionTypeTree union ? union.getTypeAlternatives() : List.of(type);
    return alternatives.stream()
        .flatMap(each -> Supertypes.classesOf(source.typeOf(each)).stream())
        .toList();
  }

  /** That of a call's receiver, by its type or by all that is assigned to its variable. */
  public Capacity capacityOf(Tree call) {
    ExpressionTree receiver = Source.receiverOf(call);
    if (receiver == null) {
      return Capacity.UNKNOWN;
    }
    Capacity byType = capacityOfValue(receiver);
    VariableElement variable = source.variableOf(receiver);
    // Only strict doubts that a list or a map grows.
    boolean matters =
        source.mode.strict() || source.supertypes.isA(source.typeOf(receiver), "java.util.Queue");
    if (byType != Capacity.UNKNOWN
        || !matters
        || variable == null
        || variable.getKind() == ElementKind.PARAMETER) {
      return byType;
    }
    List<Capacity> assigned =
        source.outlineOf(top).valuesOf(variable).stream()
            .map(this::capacityOfValue)
            .distinct()
            .toList();
    return assigned.size() == 1 ? assigned.get(0) : Capacity.UNKNOWN;
  }

  public static List<Element> classesOf(@Nullable TypeMirror type) {
    return Supertypes.classesOf(type).stream().map(DeclaredType::asElement).toList();
  }

  private Capacity capacityOfValue(ExpressionTree value) {
    TypeMirror type = source.typeOf(value);
    if (source.supertypes.isAny(type, ALWAYS_BOUNDED)) {
      return Capacity.BOUNDED;
    }
    if (source.supertypes.isAny(type, BOUNDED_ON_REQUEST)) {
      if (!(Source.bare(value) instanceof NewClassTree made)) {
        return Capacity.UNKNOWN;
      }
      boolean hasBound =
          made.getArguments().stream().anyMatch(each -> source.kinds.isData(source.typeOf(each)));
      return hasBound ? Capacity.BOUNDED : Capacity.GROWS;
    }
    return type instanceof DeclaredType declared
            && Supertypes.isOfTheJdk(declared.asElement())
            && !declared.asElement().getModifiers().contains(Modifier.ABSTRACT)
        ? Capacity.GROWS
        : Capacity.UNKNOWN;
  }

  private boolean catchesAny(TryTree guard, Set<Element> thrown) {
    return guard.getCatches().stream()
        .flatMap(clause -> caughtBy(clause).stream())
        .anyMatch(
            caught ->
                thrown.stream().anyMatch(each -> source.types.isSubtype(each.asType(), caught)));
  }

  private Set<VariableElement> findClosed(TryTree guard) {
    Set<VariableElement> closed = new LinkedHashSet<>();
    Set<Element> declaredInside = new HashSet<>();
    for (CatchTree clause : guard.getCatches()) {
      Source.forEachIn(
          clause.getBlock(),
          tree -> {
            if (tree instanceof VariableTree) {
              declaredInside.add(source.elementOf(tree));
            } else if (tree instanceof MethodInvocationTree call) {
              closed.addAll(closedBy(call));
            }
          });
    }
    closed.removeIf(declaredInside::contains);
    return closed;
  }

  private List<VariableElement> closedBy(MethodInvocationTree call) {
    Element method = source.elementOf(call);
    String name = method == null ? "" : method.getSimpleName().toString();
    ExpressionTree receiver = Source.receiverOf(call);
    if (name.equals("unwind") && call.getArguments().size() == 1) {
      return classesOf(source.typeOf(call.getArguments().get(0))).stream()
          .flatMap(type -> Signatures.instanceFieldsOf(type).stream())
          .toList();
    }
    VariableElement variable = receiver == null ? null : source.variableOf(receiver);
    return name.equals("close") && variable != null ? List.of(variable) : List.of();
  }

  private List<Element> declaredBy(ExecutableElement method, @Nullable TypeMirror instantiated) {
    List<? extends TypeMirror> declared = method.getThrownTypes();
    List<? extends TypeMirror> actual =
        instantiated instanceof ExecutableType type
                && type.getThrownTypes().size() == declared.size()
            ? type.getThrownTypes()
            : declared;
    List<Element> thrown = new ArrayList<>();
    for (int index = 0; index < declared.size(); index++) {
      // A variable that stands for "nothing" is inferred as RuntimeException.
      if (declared.get(index).getKind() != TypeKind.TYPEVAR
          || !source.supertypes.isA(actual.get(index), "java.lang.RuntimeException")) {
        thrown.addAll(classesOf(actual.get(index)));
      }
    }
    return thrown;
  }

  private static boolean isOfObject(ExecutableElement method) {
    return method.getKind() == ElementKind.CONSTRUCTOR
        && Supertypes.isExactly(Signatures.ownerOf(method).asType(), "java.lang.Object");
  }
}
