package dev.smartref.processor.checker.summary;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import dev.smartref.processor.checker.source.Source;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;

/**
 * Finds the methods of a file that throw an unchecked exception of the JDK. A class cannot have its
 * neighbours in the file checked, because javac keeps only one of them whole at a time.
 */
public final class Throwers {
  private static final List<String> PACKAGES =
      List.of("java.lang.", "java.util.", "java.io.", "java.util.concurrent.");

  private Throwers() {}

  /** Call it before javac has lowered any class of the file. It needs no types in their code. */
  public static Map<Tree, Set<Element>> besideEachClassOf(Source source, CompilationUnitTree unit) {
    Map<Tree, Set<Element>> own = new HashMap<>();
    for (Tree declaration : unit.getTypeDecls()) {
      if (declaration instanceof ClassTree top && unit.getTypeDecls().size() > 1) {
        collect(source, top, own.computeIfAbsent(top, unused -> new HashSet<>()));
      }
    }
    Set<Element> all = new HashSet<>();
    own.values().forEach(all::addAll);
    own.replaceAll(
        (top, its) -> all.stream().filter(each -> !its.contains(each)).collect(Collectors.toSet()));
    return own;
  }

  private static void collect(Source source, ClassTree type, Set<Element> found) {
    for (Tree member : type.getMembers()) {
      if (member instanceof ClassTree nested) {
        collect(source, nested, found);
      } else if (member instanceof MethodTree method
          && method.getBody() != null
          && throwsIn(source, method.getBody())) {
        found.add(source.elementOf(method));
      }
    }
  }

  private static boolean throwsIn(Source source, Tree tree) {
    if (tree instanceof ThrowTree thrown) {
      return thrown.getExpression() instanceof NewClassTree made
          && isUnchecked(source, made.getIdentifier().toString());
    }
    boolean mayCatch = tree instanceof TryTree guard && !guard.getCatches().isEmpty();
    return !(mayCatch || tree instanceof ExpressionTree || tree instanceof ClassTree)
        && Source.childrenOf(tree).stream().anyMatch(part -> throwsIn(source, part));
  }

  private static boolean isUnchecked(Source source, String name) {
    return PACKAGES.stream()
        .map(prefix -> source.elements.getTypeElement(prefix + name))
        .anyMatch(
            type ->
                type != null && source.supertypes.isA(type.asType(), "java.lang.RuntimeException"));
  }
}
