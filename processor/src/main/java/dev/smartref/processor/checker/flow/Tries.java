package dev.smartref.processor.checker.flow;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.UnionTypeTree;
import com.sun.source.tree.VariableTree;
import dev.smartref.processor.checker.library.Effect;
import dev.smartref.processor.checker.library.KnownMethods;
import dev.smartref.processor.checker.source.Kinds;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Walks {@code try} and {@code throw}. */
final class Tries {
  private final Walk walk;

  /** What each catch parameter may hold, so that a rethrow throws no more than that. */
  private final Map<Element, Set<Element>> caughtBy = new HashMap<>();

  Tries(Walk walk) {
    this.walk = walk;
  }

  void walk(TryTree tree) {
    BlockTree last = tree.getFinallyBlock();
    if (last == null) {
      walkCatches(tree);
    } else {
      walk.exits.withCleanup(() -> walkCatches(tree), () -> walk.statements.walk(last));
    }
  }

  void walk(ThrowTree tree) {
    ExpressionTree exception = tree.getExpression();
    walk.expressions.value(exception);
    Set<Element> rethrown = caughtBy.getOrDefault(walk.source.variableOf(exception), Set.of());
    walk.exits.mayThrow(
        new Op.Throw(tree, null, null),
        rethrown.isEmpty() ? classesOf(walk.source.typeOf(exception)) : rethrown);
    walk.code.end(new Op.Halt());
  }

  /** Adds the path on which a call fails: by its {@code throws} clause, or anyhow if strict. */
  void mayFail(Op.Throw start, ExecutableElement method, @Nullable TypeMirror instantiated) {
    List<? extends TypeMirror> declared = method.getThrownTypes();
    List<? extends TypeMirror> actual =
        instantiated instanceof ExecutableType type
                && type.getThrownTypes().size() == declared.size()
            ? type.getThrownTypes()
            : declared;
    Set<Element> thrown = new LinkedHashSet<>(unannounced());
    for (int index = 0; index < declared.size(); index++) {
      // A variable that stands for "nothing" is inferred as RuntimeException.
      if (declared.get(index).getKind() != TypeKind.TYPEVAR
          || !walk.source.kinds.isA(actual.get(index), RuntimeException.class.getName())) {
        thrown.addAll(classesOf(actual.get(index)));
      }
    }
    walk.exits.mayThrow(start, thrown);
  }

  private List<Element> unannounced() {
    return walk.strict
        ? List.of(walk.source.elements.getTypeElement(RuntimeException.class.getName()))
        : List.of();
  }

  private void walkCatches(TryTree tree) {
    List<Exits.Handler> handlers = new ArrayList<>();
    List<Node> fallbacks = new ArrayList<>();
    for (CatchTree clause : tree.getCatches()) {
      Tree type = clause.getParameter().getType();
      List<? extends Tree> alternatives =
          type instanceof UnionTypeTree union ? union.getTypeAlternatives() : List.of(type);
      List<DeclaredType> caught =
          alternatives.stream()
              .flatMap(each -> Kinds.classesOf(walk.source.typeOf(each)).stream())
              .toList();
      handlers.add(new Exits.Handler(caught, Code.label(), new LinkedHashSet<>()));
      Node fallback = new Node(new Op.Forget());
      walk.code.branch(fallback);
      fallbacks.add(fallback);
    }
    walk.exits.withHandlers(handlers, () -> walkResources(tree, 0));
    Node end = Code.label();
    for (int index = 0; index < handlers.size(); index++) {
      walk.code.jump(end);
      walkCatch(tree.getCatches().get(index), handlers.get(index), fallbacks.get(index));
    }
    walk.code.place(end);
  }

  /**
   * A clause that no followed path reaches is still checked, knowing nothing of what came before.
   */
  private void walkCatch(CatchTree clause, Exits.Handler handler, Node fallback) {
    walk.code.place(fallback);
    if (!handler.label().predecessors.isEmpty()) {
      walk.code.end(new Op.Halt());
    }
    walk.code.place(handler.label());
    if (walk.source.elementOf(clause.getParameter()) instanceof VariableElement parameter) {
      walk.variables.declare(parameter, Var.Role.LOCAL);
      caughtBy.put(parameter, handler.arriving());
    }
    walk.statements.walk(clause.getBlock());
  }

  private void walkResources(TryTree tree, int index) {
    if (index == tree.getResources().size()) {
      walk.statements.walk(tree.getBlock());
      return;
    }
    Tree resource = tree.getResources().get(index);
    Var value =
        resource instanceof VariableTree declaration
            ? walk.statements.declare(declaration)
            : walk.expressions.value((ExpressionTree) resource);
    walk.exits.withCleanup(() -> walkResources(tree, index + 1), () -> close(resource, value));
  }

  private void close(Tree resource, @Nullable Var value) {
    TypeMirror type = walk.source.typeOf(resource);
    if (KnownMethods.isAwaitable(walk.source.kinds, type)) {
      walk.code.emit(new Op.Await());
    }
    if (!walk.source.kinds.isHandle(type)) {
      walk.exits.mayThrow(new Op.Throw(resource, "close", value), unannounced());
    }
    walk.code.emit(Call.implicit(resource, "try", Effect.CLOSE_RESOURCE, value, null));
  }

  private static List<Element> classesOf(@Nullable TypeMirror type) {
    return Kinds.classesOf(type).stream().map(DeclaredType::asElement).toList();
  }
}
