package dev.smartref.builds;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.net.URI;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Puts {@code @Intrusive} on each type of a source file that the manual calls eligible. */
final class Annotator {
  static final String ANNOTATION = "@dev.smartref.annotation.Intrusive ";

  private Annotator() {}

  static String annotate(String source) throws IOException {
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("string:///Source.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public String getCharContent(boolean ignoreEncodingErrors) {
            return source;
          }
        };
    JavacTask task =
        (JavacTask)
            ToolProvider.getSystemJavaCompiler()
                .getTask(null, null, null, null, null, List.of(file));
    CompilationUnitTree unit = task.parse().iterator().next();
    SourcePositions positions = Trees.instance(task).getSourcePositions();
    StringBuilder annotated = new StringBuilder(source);
    eligibleAmong(unit.getTypeDecls(), true)
        .map(type -> (int) positions.getStartPosition(unit, type))
        .sorted(Comparator.reverseOrder())
        .forEach(start -> annotated.insert(start, ANNOTATION));
    return annotated.toString();
  }

  private static Stream<ClassTree> eligibleAmong(List<? extends Tree> members, boolean allStatic) {
    return members.stream()
        .filter(ClassTree.class::isInstance)
        .map(ClassTree.class::cast)
        .filter(type -> !type.getModifiers().getFlags().contains(Modifier.PRIVATE))
        .flatMap(
            type ->
                Stream.concat(
                    Stream.of(type).filter(each -> isEligible(each, allStatic)),
                    eligibleAmong(type.getMembers(), type.getKind() == Tree.Kind.INTERFACE)));
  }

  private static boolean isEligible(ClassTree type, boolean implicitlyStatic) {
    Set<Modifier> modifiers = type.getModifiers().getFlags();
    return type.getKind() == Tree.Kind.INTERFACE
        || (type.getKind() == Tree.Kind.CLASS
            && (implicitlyStatic || modifiers.contains(Modifier.STATIC))
            && !modifiers.contains(Modifier.FINAL)
            && (modifiers.contains(Modifier.ABSTRACT) || hasCallableConstructor(type)));
  }

  private static boolean hasCallableConstructor(ClassTree type) {
    List<MethodTree> constructors =
        type.getMembers().stream()
            .filter(MethodTree.class::isInstance)
            .map(MethodTree.class::cast)
            .filter(method -> method.getReturnType() == null)
            .toList();
    return constructors.isEmpty()
        || constructors.stream()
            .anyMatch(each -> !each.getModifiers().getFlags().contains(Modifier.PRIVATE));
  }
}
