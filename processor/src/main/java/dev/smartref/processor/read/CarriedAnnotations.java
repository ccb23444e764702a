package dev.smartref.processor.read;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import dev.smartref.processor.model.Library;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.AnnotatedConstruct;
import javax.lang.model.element.Element;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;

/** Picks the user's annotations that generated code repeats. */
final class CarriedAnnotations {
  // Many libraries define these, and nullness checkers too go by the simple name.
  private static final Set<String> NULLNESS =
      Set.of(
          "Nullable",
          "NonNull",
          "Nonnull",
          "NotNull",
          "CheckForNull",
          "NullableDecl",
          "NonNullDecl");
  private static final Set<String> NULLNESS_DEFAULTS =
      Set.of(
          "NullMarked",
          "NullUnmarked",
          "NonNullByDefault",
          "ParametersAreNonnullByDefault",
          "ParametersAreNullableByDefault");

  private final String packageName;

  CarriedAnnotations(String packageName) {
    this.packageName = packageName;
  }

  List<AnnotationSpec> nullness(AnnotatedConstruct annotated) {
    return named(NULLNESS, annotated);
  }

  /** The nullness defaults of the nearest of the elements that sets any. */
  List<AnnotationSpec> nullnessDefaults(List<? extends Element> outward) {
    return outward.stream()
        .map(each -> named(NULLNESS_DEFAULTS, each))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** The annotations of the parameter itself, without those that its type already bears. */
  List<AnnotationSpec> ofParameter(VariableElement parameter) {
    TypeMirror innermost = parameter.asType();
    while (innermost.getKind() == TypeKind.ARRAY) {
      innermost = ((ArrayType) innermost).getComponentType();
    }
    List<AnnotationSpec> carried = new ArrayList<>(nullness(parameter));
    carried.removeAll(nullness(innermost));
    for (ClassName taking : List.of(Library.TAKES, Library.OWNING)) {
      Annotations.find(parameter, taking).map(AnnotationSpec::get).ifPresent(carried::add);
    }
    return carried;
  }

  /** The element's {@code @Deprecated}, or a plain one if only its Javadoc deprecates it. */
  static Optional<AnnotationSpec> deprecation(Elements elements, Element element) {
    Optional<AnnotationSpec> written =
        Annotations.find(element, ClassName.get(Deprecated.class)).map(AnnotationSpec::get);
    return written.isEmpty() && elements.isDeprecated(element)
        ? Optional.of(AnnotationSpec.builder(Deprecated.class).build())
        : written;
  }

  private List<AnnotationSpec> named(Set<String> simpleNames, AnnotatedConstruct annotated) {
    return annotated.getAnnotationMirrors().stream()
        .filter(mirror -> mirror.getAnnotationType().getKind() == TypeKind.DECLARED)
        .filter(
            mirror -> simpleNames.contains(Annotations.typeOf(mirror).getSimpleName().toString()))
        .filter(mirror -> Nesting.isVisibleIn(packageName, Annotations.typeOf(mirror)))
        .map(AnnotationSpec::get)
        .toList();
  }
}
