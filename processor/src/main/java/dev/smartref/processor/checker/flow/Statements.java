package dev.smartref.processor.checker.flow;

import com.sun.source.tree.AssertTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.tree.YieldTree;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javax.lang.model.element.Name;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Walks statements, but for {@code try} and {@code switch}. */
final class Statements {
  /**
   * A statement that can be left or continued.
   *
   * @param tree a loop, a switch or a labelled statement
   * @param result gets what a switch expression yields
   * @param firstVariable the number of the first variable that is declared inside it
   * @param elementReads where a loop gets elements from the containers around it
   */
  record Target(
      Tree tree,
      Exits.Place end,
      Exits.@Nullable Place next,
      @Nullable Var result,
      int firstVariable,
      Map<Var, Set<Tree>> elementReads) {}

  private final Walk walk;
  private final Code code;
  private final Deque<Target> targets = new ArrayDeque<>();

  Statements(Walk walk) {
    this.walk = walk;
    this.code = walk.code;
  }

  void walk(@Nullable StatementTree tree) {
    if (tree == null) {
      return;
    }
    switch (tree.getKind()) {
      case BLOCK -> ((BlockTree) tree).getStatements().forEach(this::walk);
      case VARIABLE -> declare((VariableTree) tree);
      case EXPRESSION_STATEMENT ->
          walk.expressions.discard(((ExpressionStatementTree) tree).getExpression());
      case IF -> walkIf((IfTree) tree);
      case WHILE_LOOP -> walkWhile((WhileLoopTree) tree);
      case DO_WHILE_LOOP -> walkDo((DoWhileLoopTree) tree);
      case FOR_LOOP -> walkFor((ForLoopTree) tree);
      case ENHANCED_FOR_LOOP -> walkForEach((EnhancedForLoopTree) tree);
      case LABELED_STATEMENT ->
          within(tree, null, end -> walk(((LabeledStatementTree) tree).getStatement()));
      case SWITCH -> walk.switches.walk((SwitchTree) tree);
      case TRY -> walk.tries.walk((TryTree) tree);
      case THROW -> walk.tries.walk((ThrowTree) tree);
      case RETURN -> walkReturn((ReturnTree) tree);
      case BREAK -> walkBreak((BreakTree) tree);
      case CONTINUE -> walkContinue((ContinueTree) tree);
      case YIELD -> yieldValue(tree, ((YieldTree) tree).getValue());
      case ASSERT -> walkAssert((AssertTree) tree);
      case SYNCHRONIZED -> {
        walk.expressions.value(((SynchronizedTree) tree).getExpression());
        walk(((SynchronizedTree) tree).getBlock());
      }
      default -> {
        if (tree instanceof ClassTree local) {
          code.emit(new Op.Escape(local, walk.functions.localClass(local)));
        }
      }
    }
  }

  @Nullable Var declare(VariableTree tree) {
    if (!(walk.source.elementOf(tree) instanceof VariableElement element)) {
      return null;
    }
    Var var = walk.variables.declare(element, Var.Role.LOCAL);
    if (tree.getInitializer() == null) {
      bind(tree, null);
    } else {
      walk.expressions.assign(tree, var, tree.getInitializer(), true);
    }
    return var;
  }

  /** Declares a variable that gets its value from a loop or a pattern. */
  void bind(VariableTree tree, @Nullable Var value) {
    if (walk.source.elementOf(tree) instanceof VariableElement element) {
      code.emit(new Op.Bind(tree, walk.variables.declare(element, Var.Role.LOCAL), value, true));
      walk.facts.set(element, null);
    }
  }

  /** Walks a switch or a labelled statement, which is given the place of its end. */
  void within(Tree tree, @Nullable Var result, Consumer<FlowNode> inside) {
    Target target = new Target(tree, walk.exits.newPlace(), null, result, 0, Map.of());
    targets.push(target);
    inside.accept(target.end().label());
    targets.pop();
    code.place(target.end().label());
  }

  void yieldValue(Tree at, ExpressionTree value) {
    Target target = innermost(each -> each.tree() instanceof SwitchExpressionTree);
    walk.expressions.assign(at, Objects.requireNonNull(target.result()), value, true);
    walk.exits.leave(at, target.end());
  }

  /** Tells the loops around here that they get an element. Returns what that says of the read. */
  Set<Invocation.Trait> noteElementRead(@Nullable Var container, Tree read) {
    Set<Invocation.Trait> traits = EnumSet.noneOf(Invocation.Trait.class);
    for (Target loop : targets) {
      if (loop.next() != null) {
        traits.add(Invocation.Trait.IN_LOOP);
        if (container != null && (container.isInput() || container.number < loop.firstVariable())) {
          loop.elementReads().computeIfAbsent(container, unused -> new HashSet<>()).add(read);
          traits.add(Invocation.Trait.REPEATED);
        }
      }
    }
    return traits;
  }

  /**
   * With assertions off, nothing evaluates the condition. Only {@code strict} reckons with that.
   */
  private void walkAssert(AssertTree tree) {
    FlowNode end = Code.label();
    if (walk.source.mode.proves()) {
      code.branch(end);
    }
    walk.conditions.assume(tree.getCondition(), true);
    code.place(end);
  }

  private void walkIf(IfTree tree) {
    walk.conditions.choose(
        tree.getCondition(),
        () -> walk(tree.getThenStatement()),
        () -> walk(tree.getElseStatement()));
  }

  private void walkWhile(WhileLoopTree tree) {
    loop(
        tree,
        end -> {
          walk.conditions.continueLoopIf(tree.getCondition(), end);
          walk(tree.getStatement());
        },
        end -> {});
  }

  private void walkDo(DoWhileLoopTree tree) {
    loop(
        tree,
        end -> walk(tree.getStatement()),
        end -> walk.conditions.continueLoopIf(tree.getCondition(), end));
  }

  private void walkFor(ForLoopTree tree) {
    tree.getInitializer().forEach(this::walk);
    loop(
        tree,
        end -> {
          if (tree.getCondition() != null) {
            walk.conditions.continueLoopIf(tree.getCondition(), end);
          }
          walk(tree.getStatement());
        },
        end -> tree.getUpdate().forEach(this::walk));
  }

  private void walkForEach(EnhancedForLoopTree tree) {
    ExpressionTree elements = tree.getExpression();
    Var container = walk.expressions.used(elements);
    TypeMirror type = walk.source.typeOf(elements);
    boolean isOfUnknownCode =
        !(type instanceof ArrayType) && !walk.source.supertypes.isA(type, "java.util.Collection");
    loop(
        tree,
        end -> {
          if (isOfUnknownCode) {
            walk.tries.mayFailAnyhow(tree, "the iterator");
          }
          code.branch(end);
          VariableTree variable = tree.getVariable();
          bind(variable, walk.expressions.nextElement(variable, "for", container));
          walk(tree.getStatement());
        },
        end -> {});
  }

  /** A loop is what runs before the place that {@code continue} goes to, and what runs after it. */
  private void loop(Tree tree, Consumer<FlowNode> round, Consumer<FlowNode> update) {
    Exits.Place next = walk.exits.newPlace();
    Target target =
        new Target(
            tree, walk.exits.newPlace(), next, null, walk.variables.count, new LinkedHashMap<>());
    FlowNode start = Code.label();
    code.emit(new Op.Loop(false, target.elementReads()));
    code.place(start);
    targets.push(target);
    round.accept(target.end().label());
    code.place(next.label());
    update.accept(target.end().label());
    targets.pop();
    code.emit(new Op.Repeat());
    code.jump(start);
    code.place(target.end().label());
    if (!target.elementReads().isEmpty()) {
      code.emit(new Op.Loop(true, target.elementReads()));
    }
  }

  private void walkReturn(ReturnTree tree) {
    TypeMirror type = walk.result.type;
    if (type != null && type.getKind() == TypeKind.BOOLEAN) {
      walk.conditions.choose(tree.getExpression(), () -> answer(true), () -> answer(false));
    } else if (tree.getExpression() != null) {
      walk.expressions.assign(tree, walk.result, tree.getExpression(), true);
    }
    walk.exits.leaveBody(tree);
  }

  private void answer(boolean value) {
    code.emit(new Op.SetFact(walk.answer, value, Set.of(walk.answer)));
  }

  private void walkBreak(BreakTree tree) {
    Target target =
        tree.getLabel() == null
            ? innermost(each -> each.next() != null || each.tree() instanceof SwitchTree)
            : labelled(tree.getLabel());
    walk.exits.leave(tree, target.end());
  }

  private void walkContinue(ContinueTree tree) {
    Tree named = tree.getLabel() == null ? null : labelled(tree.getLabel()).tree();
    while (named instanceof LabeledStatementTree labelled) {
      named = labelled.getStatement();
    }
    Tree loop = named;
    Target target =
        innermost(each -> loop == null ? each.next() != null : each.tree().equals(loop));
    walk.exits.leave(tree, Objects.requireNonNull(target.next()));
  }

  private Target labelled(Name label) {
    return innermost(
        each ->
            each.tree() instanceof LabeledStatementTree named && named.getLabel().equals(label));
  }

  private Target innermost(Predicate<Target> test) {
    return targets.stream().filter(test).findFirst().orElseThrow(DoesNotCompile::new);
  }
}
