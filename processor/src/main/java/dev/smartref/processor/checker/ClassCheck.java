package dev.smartref.processor.checker;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.smartref.processor.checker.findings.Finding;
import dev.smartref.processor.checker.findings.Report;
import dev.smartref.processor.checker.flow.Body;
import dev.smartref.processor.checker.flow.DoesNotCompile;
import dev.smartref.processor.checker.flow.Graph;
import dev.smartref.processor.checker.flow.Neighbours;
import dev.smartref.processor.checker.flow.TooTangled;
import dev.smartref.processor.checker.flow.Usage;
import dev.smartref.processor.checker.rules.Check;
import dev.smartref.processor.checker.rules.Comparisons;
import dev.smartref.processor.checker.rules.Destructors;
import dev.smartref.processor.checker.rules.Fields;
import dev.smartref.processor.checker.rules.Ledger;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.source.Survey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Checks one top-level class, with all the classes inside it. */
final class ClassCheck implements Neighbours {
  /** A callee is checked before its caller, but not down a chain that would use up the stack. */
  private static final int MAX_CALL_DEPTH = 24;

  private final Source source;
  private final ClassTree top;
  private final boolean strict;
  private final Survey survey;
  private final Report report;
  private final Ledger ledger;
  private final Map<TypeElement, ClassTree> classes = new LinkedHashMap<>();
  private final Map<ExecutableElement, Body> methods = new HashMap<>();
  private final Map<Tree, Usage> checked = new HashMap<>();
  private final Map<Tree, Usage> localClasses = new HashMap<>();
  private final Set<Tree> inProgress = new HashSet<>();
  private final Map<TypeElement, Boolean> withHandleFields = new HashMap<>();
  private boolean complete = true;

  ClassCheck(Source source, ClassTree top, boolean strict) {
    this.source = source;
    this.top = top;
    this.strict = strict;
    survey = new Survey(source, top);
    report = new Report(source);
    ledger = new Ledger(source.kinds, methods::containsKey);
  }

  void run(Diagnostic.Kind level) {
    if (survey.isBroken() || !survey.concernsHandles(top)) {
      return;
    }
    checkWithMembers(top);
    if (survey.callsEquals()) {
      Comparisons.check(source, report, top);
    }
    // A method that was skipped may be the one that closes a field.
    if (complete) {
      new Fields(source, ledger, report, classes).check();
    }
    report.print(top, level);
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
  public Usage ofLambda(LambdaExpressionTree lambda, TypeElement owner) {
    Usage usage = checked.get(lambda);
    if (usage == null) {
      // A failure here skips the method around it, which cannot be judged without its lambda.
      usage = check(new Body(lambda, null, owner, List.of()));
      checked.put(lambda, usage);
    }
    return usage;
  }

  @Override
  public Usage ofClass(ClassTree local) {
    Usage usage = localClasses.get(local);
    if (usage == null) {
      usage = checkWithMembers(local);
      localClasses.put(local, usage);
    }
    return usage;
  }

  @Override
  public @Nullable Usage ofMethod(ExecutableElement method) {
    Body body = methods.get(method);
    return body == null || inProgress.size() >= MAX_CALL_DEPTH ? null : checkOnce(body);
  }

  @Override
  public boolean declares(ExecutableElement method) {
    return methods.containsKey(method);
  }

  /** Returns what the class does to the variables around it. */
  private Usage checkWithMembers(ClassTree tree) {
    List<Body> bodies = new ArrayList<>();
    collect(tree, bodies);
    Usage all = new Usage();
    for (Body body : bodies) {
      Usage usage = checkOnce(body);
      if (usage != null) {
        // What a constructor reads, it reads at once and not later.
        all.addAll(usage, !body.isConstructor());
      }
    }
    return all;
  }

  private void collect(ClassTree tree, List<Body> bodies) {
    if (!(source.elementOf(tree) instanceof TypeElement type) || Signatures.isGenerated(type)) {
      return;
    }
    classes.put(type, tree);
    Destructors.check(source, report, tree, type);
    List<Tree> ofObjects = initializersOf(tree, false);
    bodies.add(new Body(tree, null, type, initializersOf(tree, true)));
    for (Tree member : tree.getMembers()) {
      if (member instanceof ClassTree nested) {
        collect(nested, bodies);
      } else if (member instanceof MethodTree method
          && method.getBody() != null
          && source.elementOf(method) instanceof ExecutableElement element
          && !source.signatures.isOpaque(element)) {
        Body body =
            new Body(
                method,
                element,
                type,
                element.getKind() == ElementKind.CONSTRUCTOR ? ofObjects : List.of());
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
  private @Nullable Usage checkOnce(Body body) {
    Tree tree = body.tree();
    if (checked.containsKey(tree) || !inProgress.add(tree)) {
      return checked.get(tree);
    }
    Usage usage = null;
    try {
      usage = mayMatter(body) ? check(body) : new Usage();
    } catch (DoesNotCompile alreadyReported) {
      complete = false;
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError failure) {
      complete = false;
      report.add(
          skipped(
              tree, body.method() == null ? "the static initializers" : "this method", failure));
    }
    inProgress.remove(tree);
    checked.put(tree, usage);
    return usage;
  }

  /** A method without handles still matters if it may call one that changes a field. */
  private boolean mayMatter(Body body) {
    if (survey.concernsHandles(body.tree()) || body.isConstructor()) {
      return true;
    }
    for (Element each = body.owner(); each != null; each = each.getEnclosingElement()) {
      if (each instanceof ExecutableElement
          || (each instanceof TypeElement type && hasHandleFields(type))) {
        return true;
      }
    }
    return false;
  }

  private boolean hasHandleFields(TypeElement type) {
    return withHandleFields.computeIfAbsent(
        type,
        unused ->
            ElementFilter.fieldsIn(type.getEnclosedElements()).stream()
                .anyMatch(field -> source.kinds.of(field.asType()) != Kind.OTHER));
  }

  private Usage check(Body body) {
    return Check.run(body, source, Graph.of(body, source, this, strict), ledger, strict, report);
  }
}
