package dev.smartref.processor.checker.summary;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import org.jspecify.annotations.Nullable;

/**
 * One line of a models file, for one name.
 *
 * @param owner the name of the class
 * @param more whether further parameters may follow, of which the line says nothing
 * @param words what follows the parentheses
 */
record Model(String owner, List<Parameter> parameters, boolean more, Set<String> words) {
  /**
   * What stands between two commas.
   *
   * @param type the parameter's simple type name, if the line needs one to pick an overload
   */
  record Parameter(Set<String> words, @Nullable String type) {}

  boolean fits(ExecutableElement method) {
    List<? extends VariableElement> declared = method.getParameters();
    if (more ? declared.size() < parameters.size() : declared.size() != parameters.size()) {
      return false;
    }
    return IntStream.range(0, parameters.size())
        .allMatch(
            index -> {
              String type = parameters.get(index).type();
              return type == null || type.equals(nameOf(declared.get(index).asType()));
            });
  }

  Set<String> wordsOf(int index) {
    return index < parameters.size() ? parameters.get(index).words() : Set.of();
  }

  private static String nameOf(TypeMirror type) {
    return switch (type.getKind()) {
      case ARRAY -> nameOf(((ArrayType) type).getComponentType()) + "[]";
      case DECLARED -> ((DeclaredType) type).asElement().getSimpleName().toString();
      case TYPEVAR -> ((TypeVariable) type).asElement().getSimpleName().toString();
      default -> type.getKind().name().toLowerCase(Locale.ROOT);
    };
  }
}
