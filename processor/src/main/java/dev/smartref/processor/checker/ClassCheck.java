package dev.smartref.processor.checker;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.smartref.processor.checker.declarations.Comparisons;
import dev.smartref.processor.checker.declarations.Destructors;
import dev.smartref.processor.checker.declarations.Fields;
import dev.smartref.processor.checker.declarations.Inheritance;
import dev.smartref.processor.checker.findings.Finding;
import dev.smartref.processor.checker.findings.FindingList;
import dev.smartref.processor.checker.flow.Body;
import dev.smartref.processor.checker.flow.DoesNotCompile;
import dev.smartref.processor.checker.flow.Neighbours;
import dev.smartref.processor.checker.flow.TooTangled;
import dev.smartref.processor.checker.rules.Check;
import dev.smartref.processor.checker.rules.Context;
import dev.smartref.processor.checker.rules.FieldFacts;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.source.Survey;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Summaries;
import dev.smartref.processor.checker.summary.Summary;
import dev.smartref.processor.checker.summary.ThrowingCalls;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Checks one top-level class, with all the classes inside it. */
final class ClassCheck implements Neighbours {
  /** A callee is checked before its caller, but not down a chain that would use up the stack. */
  private static final int MAX_CALL_DEPTH = 24;

  private static final Set<Effect> READS = Set.of(Effect.READ, Effect.LEND, Effect.SAME);

  private final Source source;
  private final ClassTree top;
  private final Survey survey;
  private final FindingList report;
  private final Context context;

  private final Map<TypeElement, ClassTree> classes = new LinkedHashMap<>();
  private final Map<ExecutableElement, Body> methods = new HashMap<>();
  private final Map<Tree, Summary> checked = new HashMap<>();
  private final Map<Tree, Summary> localClasses = new HashMap<>();
  private final Set<Tree> inProgress = new HashSet<>();
  private final Map<TypeElement, Boolean> withOwnerFields = new HashMap<>();
  private boolean complete = true;

  ClassCheck(
      Source source,
      ClassTree top,
      Survey survey,
      Summaries summaries,
      Set<Element> throwingNeighbours) {
    this.source = source;
    this.top = top;
    this.survey = survey;
    report = new FindingList(source);
    context =
        new Context(
            source,
            top,
            summaries,
            new ThrowingCalls(source, top, throwingNeighbours),
            new FieldFacts(source, methods::containsKey),
            new HashSet<>());
  }

  List<Finding> run() {
    checkWithMembers(top);
    Comparisons.check(source, report, top);
    // A method that was skipped may be the one that closes a field.
    if (complete) {
      new Fields(context, report, classes).check();
    }
    return report.findingsIn(top);
  }

  static Finding skipped(Tree at, String what, Throwable failure) {
    return Finding.unchecked(
        at,
        what,
        failure instanceof TooTangled
            ? String.valueOf(failure.getMessage())
            : "the checker itself failed: " + failure);
  }

  @Override
  public Summary ofCall(
      ExecutableElement method,
      @Nullable TypeMirror receiver,
      List<? extends ExpressionTree> arguments) {
    Summary inferred = ofBody(method);
    if (inferred != null) {
      return inferred;
    }
    return methods.containsKey(method) && source.signatures.isHidden(method)
        ? context.summaries().ofUnreadBody(method)
        : context.summaries().ofCall(method, receiver, arguments);
  }

  @Override
  public Summary ofLambda(LambdaExpressionTree lambda, TypeElement owner, boolean isFed) {
    Summary summary = checked.get(lambda);
    if (summary == null) {
      TypeMirror type = source.typeOf(lambda);
      ExecutableElement implemented = isFed ? null : source.signatures.functionalMethodOf(type);
      // A failure here skips the method around it, which cannot be judged without its lambda.
      summary =
          Check.run(new Body(lambda, null, implemented, owner, List.of()), context, this, report);
      // A test may read an empty handle to see that fail.
      summary =
          source.kinds.isExpectedToFail(type)
              ? ofVariables(List.of(summary), false).build()
              : summary;
      checked.put(lambda, summary);
    }
    return summary;
  }

  @Override
  public Summary ofClass(ClassTree local) {
    Summary summary = localClasses.get(local);
    if (summary == null) {
      summary = checkWithMembers(local);
      localClasses.put(local, summary);
    }
    return summary;
  }

  @Override
  public @Nullable Summary ofBody(ExecutableElement method) {
    Body body = methods.get(method);
    return body == null || inProgress.size() >= MAX_CALL_DEPTH ? null : checkOnce(body);
  }

  @Override
  public boolean declares(ExecutableElement method) {
    return methods.containsKey(method);
  }

  @Override
  public ThrowingCalls failures() {
    return context.failures();
  }

  /** Returns what the class does to the variables around it. */
  private Summary checkWithMembers(ClassTree tree) {
    List<Body> bodies = new ArrayList<>();
    collect(tree, bodies);
    bodies.stream()
        .filter(body -> source.signatures.isClosing(body.method()))
        .forEach(body -> noteClosing(Objects.requireNonNull(body.method())));
    List<Summary> constructors = new ArrayList<>();
    List<Summary> others = new ArrayList<>();
    for (Body body : bodies) {
      Summary summary = mayMatter(body) ? checkOnce(body) : null;
      if (summary != null) {
        (body.isConstructor() ? constructors : others).add(summary);
      }
    }
    // What a constructor reads, it reads at once and not later.
    Summary atOnce = ofVariables(constructors, false).build();
    others.add(atOnce);
    // Which of its methods a caller will run is unknown, and so is what they do to their arguments.
    return ofVariables(others, true).add(0, Effect.EXPOSE).add(1, Effect.EXPOSE).build();
  }

  private static Summary.Builder ofVariables(List<Summary> summaries, boolean withReads) {
    Summary.Builder all = new Summary.Builder();
    for (Summary summary : summaries) {
      for (VariableElement variable : summary.variables()) {
        summary.on(variable).stream()
            .filter(effect -> withReads || !READS.contains(effect))
            .forEach(effect -> all.add(variable, effect));
      }
    }
    return all;
  }

  private void noteClosing(ExecutableElement method) {
    Body body = methods.get(method);
    if (body != null && context.closingMethods().add(method)) {
      Source.forEachIn(
          body.tree(),
          tree -> {
            ExecutableElement callee =
                tree instanceof MethodInvocationTree call ? source.ownMethodOf(call) : null;
            if (callee != null) {
              noteClosing(callee);
            }
          });
    }
  }

  private void collect(ClassTree tree, List<Body> bodies) {
    if (!(source.elementOf(tree) instanceof TypeElement type) || Signatures.isGenerated(type)) {
      return;
    }
    classes.put(type, tree);
    Destructors.check(source, report, tree, type);
    Inheritance.check(context, report, tree, type);
    List<Tree> ofObjects = initializersOf(tree, false);
    bodies.add(new Body(tree, null, null, type, initializersOf(tree, true)));
    for (Tree member : tree.getMembers()) {
      if (member instanceof ClassTree nested) {
        collect(nested, bodies);
      } else if (member instanceof MethodTree method
          && method.getBody() != null
          && source.elementOf(method) instanceof ExecutableElement element
          && !context.summaries().isOpaque(element)) {
        List<Tree> initializers =
            element.getKind() == ElementKind.CONSTRUCTOR ? ofObjects : List.of();
        Body body = new Body(method, element, null, type, initializers);
        methods.put(element, body);
        bodies.add(body);
      }
    }
  }

  private static List<Tree> initializersOf(ClassTree tree, boolean wantStatic) {
    return tree.getMembers().stream()
        .filter(
            member ->
                member instanceof BlockTree block
                    ? block.isStatic() == wantStatic
                    : member instanceof VariableTree field && isStatic(field, tree) == wantStatic)
        .map(Tree.class::cast)
        .toList();
  }

  private static boolean isStatic(VariableTree field, ClassTree owner) {
    return field.getModifiers().getFlags().contains(Modifier.STATIC)
        || owner.getKind() == Tree.Kind.INTERFACE
        || owner.getKind() == Tree.Kind.ANNOTATION_TYPE;
  }

  /** Null for a body that is being checked now, or that had to be skipped. */
  private @Nullable Summary checkOnce(Body body) {
    Tree tree = body.tree();
    if (checked.containsKey(tree) || !inProgress.add(tree)) {
      return checked.get(tree);
    }
    Summary summary = null;
    try {
      summary = Check.run(body, context, this, report);
    } catch (DoesNotCompile alreadyReported) {
      complete = false;
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError failure) {
      if (mayMatter(body)) {
        complete = false;
        report.add(
            skipped(
                tree, body.method() == null ? "the static initializers" : "this method", failure));
      }
    }
    inProgress.remove(tree);
    checked.put(tree, summary);
    return summary;
  }

  /** A method without owners still matters if it may call one that changes a field. */
  private boolean mayMatter(Body body) {
    if (survey.concernsOwners(body.tree()) || body.isConstructor()) {
      return true;
    }
    for (Element each = body.owner(); each != null; each = each.getEnclosingElement()) {
      if (each instanceof ExecutableElement
          || (each instanceof TypeElement type && hasOwnerFields(type))) {
        return true;
      }
    }
    return false;
  }

  private boolean hasOwnerFields(TypeElement type) {
    return withOwnerFields.computeIfAbsent(
        type,
        unused ->
            source.kinds.of(type.asType()) == Kind.HOLDER
                || ElementFilter.fieldsIn(type.getEnclosedElements()).stream()
                    .anyMatch(field -> source.kinds.ofVariable(field) != Kind.OTHER));
  }
}
