package dev.smartref.processor.checker.declarations;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import dev.smartref.processor.checker.findings.FindingList;
import dev.smartref.processor.checker.findings.MisuseMessages;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Finds what the destruction of an {@code @Intrusive} class would do twice. */
public final class Destructors {
  private final Source source;
  private final FindingList report;
  private final MisuseMessages say;
  private final TypeElement type;
  private final Map<Element, MethodTree> methods = new LinkedHashMap<>();

  private Destructors(Source source, FindingList report, ClassTree tree, TypeElement type) {
    this.source = source;
    this.report = report;
    this.say = new MisuseMessages(source);
    this.type = type;
    for (Tree member : tree.getMembers()) {
      if (member instanceof MethodTree method
          && source.elementOf(method) instanceof ExecutableElement element) {
        methods.put(element, method);
      }
    }
  }

  public static void check(Source source, FindingList report, ClassTree tree, TypeElement type) {
    if (Signatures.isIntrusive(type)) {
      Destructors destructors = new Destructors(source, report, tree, type);
      destructors.steps().forEach(destructors::checkStep);
    }
  }

  /** The fields that the destructor or {@code close()} mentions, itself or through helpers. */
  static Set<Element> fieldsSeenTo(
      Source source, FindingList report, ClassTree tree, TypeElement type) {
    Destructors destructors = new Destructors(source, report, tree, type);
    Set<Element> fields = new HashSet<>();
    destructors.steps().stream()
        .flatMap(step -> destructors.codeOf(step).stream())
        .map(source::variableOf)
        .forEach(fields::add);
    return fields;
  }

  private boolean runsInDestruction(ExecutableElement method) {
    return source.signatures.isClosing(method)
        && (source.supertypes.isCloseable(type.asType()) || source.signatures.isDestructor(method));
  }

  private List<ExecutableElement> steps() {
    return ElementFilter.methodsIn(methods.keySet()).stream()
        .filter(this::runsInDestruction)
        .toList();
  }

  private void checkStep(ExecutableElement step) {
    List<Tree> code = codeOf(step);
    for (Tree tree : code) {
      ExecutableElement callee =
          tree instanceof MethodInvocationTree call ? source.ownMethodOf(call) : null;
      // An override calls what it replaces, and destruction calls only the override.
      if (callee != null
          && runsInDestruction(callee)
          && !source.signatures.familyOf(step).contains(callee)
          && !isOverridden(callee)) {
        report.add(say.stepCallsStep(tree, step, callee));
      }
      for (Tree closed : closedBy(tree)) {
        VariableElement field = ownedFieldIn(closed, code);
        if (field != null && code.stream().noneMatch(other -> resets(other, field))) {
          report.add(say.stepClosesOwned(closed, step, field));
        }
      }
    }
  }

  private boolean isOverridden(ExecutableElement inherited) {
    return !methods.containsKey(inherited)
        && steps().stream().anyMatch(step -> source.signatures.familyOf(step).contains(inherited));
  }

  /** Every tree of a step, and of the helpers that it calls. */
  private List<Tree> codeOf(ExecutableElement step) {
    List<Tree> code = new ArrayList<>();
    Set<Element> seen = new HashSet<>(steps());
    Source.forEachIn(Objects.requireNonNull(methods.get(step)), code::add);
    for (int index = 0; index < code.size(); index++) {
      Element callee =
          code.get(index) instanceof MethodInvocationTree call ? source.ownMethodOf(call) : null;
      MethodTree helper = methods.get(callee);
      if (helper != null && seen.add(callee)) {
        Source.forEachIn(helper, code::add);
      }
    }
    return code;
  }

  /** The expressions whose value, or whose elements, the tree closes. */
  private List<? extends Tree> closedBy(Tree tree) {
    if (tree instanceof TryTree statement) {
      return statement.getResources();
    }
    if (tree instanceof MethodInvocationTree call
        && call.getMethodSelect() instanceof MemberSelectTree select) {
      boolean closes =
          select.getIdentifier().contentEquals("close")
              || call.getArguments().stream()
                  .anyMatch(
                      each ->
                          each instanceof MemberReferenceTree reference
                              && reference.getName().contentEquals("close"));
      return closes ? List.of(select.getExpression()) : List.of();
    }
    return List.of();
  }

  /**
   * The {@code @Owned} field that the expression is, or is an element of. A handle can close twice.
   */
  private @Nullable VariableElement ownedFieldIn(Tree expression, List<Tree> code) {
    Tree bare = Source.bare(expression);
    if (bare instanceof VariableTree declaration) {
      return declaration.getInitializer() == null
          ? null
          : ownedFieldIn(declaration.getInitializer(), code);
    }
    if (bare instanceof ArrayAccessTree access) {
      return ownedFieldIn(access.getExpression(), code);
    }
    if (bare instanceof MethodInvocationTree call
        && call.getMethodSelect() instanceof MemberSelectTree select) {
      boolean isView = Set.of("values", "get").contains(select.getIdentifier().toString());
      return isView ? ownedFieldIn(select.getExpression(), code) : null;
    }
    VariableElement variable = source.variableOf(bare);
    if (variable == null || variable.getKind().isField()) {
      return variable != null
              && Annotations.has(variable, Library.OWNED)
              && !source.kinds.isOfHandles(variable.asType())
          ? variable
          : null;
    }
    for (Tree tree : code) {
      if (tree instanceof EnhancedForLoopTree loop
          && variable.equals(source.elementOf(loop.getVariable()))) {
        return ownedFieldIn(loop.getExpression(), code);
      }
    }
    return null;
  }

  /** Whether the tree leaves destruction nothing to find in the field. */
  private boolean resets(Tree tree, VariableElement field) {
    Tree changed = null;
    if (tree instanceof AssignmentTree assignment) {
      changed =
          assignment.getVariable() instanceof ArrayAccessTree access
              ? access.getExpression()
              : assignment.getVariable();
    } else if (tree instanceof MemberSelectTree select
        && select.getIdentifier().contentEquals("clear")) {
      changed = select.getExpression();
    }
    return changed != null && field.equals(source.variableOf(changed));
  }
}
