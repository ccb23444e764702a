package dev.smartref.processor.checker.flow;

import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.source.Supertypes;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Walks both kinds of switch. */
final class Switches {
  /** What stands between {@code case} and its colon or arrow. */
  private record Labels(
      List<? extends ExpressionTree> constants,
      List<Tree> patterns,
      @Nullable ExpressionTree guard,
      boolean isDefault) {
    /** JDK 17 has no stable methods for patterns and guards, so this goes by a case's parts. */
    static Labels of(CaseTree tree) {
      List<Tree> patterns = new ArrayList<>();
      ExpressionTree guard = null;
      boolean isDefault = false;
      for (Tree part : Source.childrenOf(tree)) {
        String kind = part.getKind().name();
        if (kind.equals("DEFAULT_CASE_LABEL")) {
          isDefault = true;
        } else if (kind.equals("PATTERN_CASE_LABEL")) {
          patterns.addAll(Source.childrenOf(part));
        } else if (kind.endsWith("_PATTERN")) {
          patterns.add(part);
        } else if (part instanceof ExpressionTree expression
            && !part.equals(tree.getBody())
            && !tree.getExpressions().contains(part)) {
          guard = expression;
        }
      }
      isDefault |= patterns.isEmpty() && tree.getExpressions().isEmpty();
      return new Labels(tree.getExpressions(), patterns, guard, isDefault);
    }
  }

  private final Walk walk;
  private final Code code;

  Switches(Walk walk) {
    this.walk = walk;
    this.code = walk.code;
  }

  void walk(SwitchTree tree) {
    walk.statements.within(
        tree, null, end -> walkCases(tree.getExpression(), tree.getCases(), end, false));
  }

  Var value(SwitchExpressionTree tree) {
    Var result = walk.variables.temporary(walk.source.typeOf(tree));
    walk.statements.within(
        tree, result, end -> walkCases(tree.getExpression(), tree.getCases(), end, true));
    return result;
  }

  private void walkCases(
      ExpressionTree selector, List<? extends CaseTree> cases, FlowNode end, boolean isExpression) {
    List<FlowNode> starts = cases.stream().map(each -> Code.label()).toList();
    dispatch(selector, cases, starts, isExpression ? null : end);
    for (int index = 0; index < cases.size(); index++) {
      CaseTree each = cases.get(index);
      code.place(starts.get(index));
      if (each.getCaseKind() == CaseTree.CaseKind.STATEMENT) {
        each.getStatements().forEach(walk.statements::walk);
      } else if (each.getBody() instanceof StatementTree statement) {
        walk.statements.walk(statement);
        code.jump(end);
      } else {
        walk.statements.yieldValue(each.getBody(), (ExpressionTree) each.getBody());
      }
    }
  }

  /** {@code unmatched} is where a value goes that no case takes, or null if there can be none. */
  private void dispatch(
      ExpressionTree selector,
      List<? extends CaseTree> cases,
      List<FlowNode> starts,
      @Nullable FlowNode unmatched) {
    Var value = walk.expressions.value(selector);
    Var fact = walk.facts.of(selector);
    Set<Object> constants = new LinkedHashSet<>();
    FlowNode otherwise = isOfAnOldType(selector) ? unmatched : null;
    boolean hasDefault = false;
    for (int index = 0; index < cases.size(); index++) {
      Labels labels = Labels.of(cases.get(index));
      FlowNode start = starts.get(index);
      for (ExpressionTree label : labels.constants()) {
        Object constant = walk.facts.constantOf(label);
        code.fork(
            () -> {
              walk.conditions.assumeEqual(selector, value, fact, constant, true);
              code.jump(start);
            });
        if (constant != null) {
          constants.add(constant);
        }
      }
      if (labels.isDefault()) {
        otherwise = start;
        hasDefault = true;
      } else if (!labels.patterns().isEmpty()) {
        match(selector, labels, value, start);
        // A switch with a pattern must be exhaustive.
        otherwise = hasDefault ? otherwise : null;
      }
    }
    if (otherwise == null || coversEnum(selector, constants)) {
      code.end(new Op.Halt());
    } else {
      constants.forEach(each -> walk.conditions.assumeEqual(selector, value, fact, each, false));
      code.jump(otherwise);
    }
  }

  /** The path goes on to the next case if no pattern fits, or if the guard is false. */
  private void match(ExpressionTree selector, Labels labels, @Nullable Var value, FlowNode start) {
    FlowNode fits = Code.label();
    FlowNode next = Code.label();
    for (Tree pattern : labels.patterns()) {
      FlowNode other = Code.label();
      walk.conditions.match(
          selector, value, pattern, walk.conditions.typeOfPattern(pattern), fits, other);
      code.place(other);
    }
    code.jump(next);
    code.place(fits);
    if (labels.guard() == null) {
      code.jump(start);
    } else if (walk.source.mode.firstEdition()) {
      walk.conditions.assume(labels.guard(), true);
      code.jump(start);
    } else {
      walk.conditions.test(labels.guard(), start, next);
    }
    code.place(next);
  }

  /** A switch on any other type must be exhaustive. */
  private boolean isOfAnOldType(ExpressionTree selector) {
    TypeMirror type = walk.source.typeOf(selector);
    return walk.source.kinds.isData(type)
        && !walk.source.supertypes.isA(type, "java.lang.Throwable");
  }

  private boolean coversEnum(ExpressionTree selector, Set<Object> constants) {
    return Supertypes.classesOf(walk.source.typeOf(selector)).stream()
        .map(DeclaredType::asElement)
        .filter(type -> type.getKind() == ElementKind.ENUM)
        .anyMatch(
            type ->
                type.getEnclosedElements().stream()
                    .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
                    .allMatch(constants::contains));
  }
}
