package dev.smartref.processor.read;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import dev.smartref.processor.model.Library;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.AnnotatedConstruct;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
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

  /** They are orders to the processor, and mistakes in a class that is not annotated. */
  private static final Set<ClassName> MARKERS =
      Set.of(Library.GUARDED, Library.DESTRUCTOR, Library.DEALLOCATOR);

  private final String packageName;
  private final Predicate<TypeElement> isCarried;

  /** For a factory or a handle, which repeats only what says something about its callers. */
  CarriedAnnotations(String packageName) {
    this(packageName, named(NULLNESS));
  }

  private CarriedAnnotations(String packageName, Predicate<TypeElement> isCarried) {
    this.packageName = packageName;
    this.isCarried = isCarried;
  }

  /** For an override, which frameworks see in place of the user's method. */
  static CarriedAnnotations forOverride(String packageName) {
    return new CarriedAnnotations(
        packageName, type -> outlivesSource(type) && !MARKERS.contains(ClassName.get(type)));
  }

  List<AnnotationSpec> of(AnnotatedConstruct annotated) {
    return matching(isCarried, annotated);
  }

  /** The nullness defaults of the nearest of the elements that sets any. */
  List<AnnotationSpec> nullnessDefaults(List<? extends Element> outward) {
    return outward.stream()
        .map(each -> matching(named(NULLNESS_DEFAULTS), each))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** The annotations of a method or a parameter itself, without those that its type bears too. */
  List<AnnotationSpec> ofDeclaration(Element element, TypeMirror type) {
    TypeMirror innermost = type;
    while (innermost.getKind() == TypeKind.ARRAY) {
      innermost = ((ArrayType) innermost).getComponentType();
    }
    List<AnnotationSpec> carried = new ArrayList<>(of(element));
    carried.removeAll(of(innermost));
    return carried;
  }

  /** Those of a constructor's parameter, with the ones that say who closes its argument. */
  List<AnnotationSpec> ofParameter(VariableElement parameter) {
    List<AnnotationSpec> carried = new ArrayList<>(ofDeclaration(parameter, parameter.asType()));
    for (ClassName ownership : List.of(Library.TAKES, Library.BORROWED, Library.OWNING)) {
      Annotations.find(parameter, ownership).map(AnnotationSpec::get).ifPresent(carried::add);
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

  private static Predicate<TypeElement> named(Set<String> simpleNames) {
    return type -> simpleNames.contains(type.getSimpleName().toString());
  }

  /** The others are for a compiler or for Lombok, which have dealt with the user's method. */
  private static boolean outlivesSource(TypeElement annotation) {
    return Annotations.value(annotation, ClassName.get(Retention.class), "value")
        .filter(
            policy ->
                policy.getValue() instanceof VariableElement constant
                    && constant.getSimpleName().contentEquals(RetentionPolicy.SOURCE.name()))
        .isEmpty();
  }

  private List<AnnotationSpec> matching(Predicate<TypeElement> test, AnnotatedConstruct annotated) {
    return annotated.getAnnotationMirrors().stream()
        .filter(mirror -> mirror.getAnnotationType().getKind() == TypeKind.DECLARED)
        .filter(mirror -> test.test(Annotations.typeOf(mirror)))
        .filter(mirror -> Mentions.in(mirror).areVisibleIn(packageName))
        .map(AnnotationSpec::get)
        .toList();
  }
}
