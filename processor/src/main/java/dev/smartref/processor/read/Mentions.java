package dev.smartref.processor.read;

import dev.smartref.processor.model.Library;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import org.jspecify.annotations.Nullable;

/**
 * The classes that some types mention, in their arguments and bounds too.
 *
 * @param classes those that exist
 * @param missing the simple names of the others, which are perhaps not generated yet
 */
public record Mentions(Set<TypeElement> classes, Set<String> missing) {
  public static Mentions in(TypeMirror type) {
    return in(Stream.of(type));
  }

  public static Mentions inBoundsOf(TypeElement type) {
    return in(type.getTypeParameters().stream().map(Element::asType));
  }

  public static Mentions inSignatureOf(ExecutableElement constructor) {
    Stream<TypeMirror> declared =
        Stream.concat(
                constructor.getTypeParameters().stream(), constructor.getParameters().stream())
            .map(Element::asType);
    return in(Stream.concat(declared, constructor.getThrownTypes().stream()));
  }

  /** Those of a method, with the type arguments that a subclass gives to its class. */
  static Mentions inSignatureOf(ExecutableElement method, ExecutableType asMember) {
    return in(
        Stream.of(
                method.getTypeParameters().stream().map(Element::asType),
                Stream.of(asMember.getReturnType()),
                asMember.getParameterTypes().stream(),
                asMember.getThrownTypes().stream())
            .flatMap(types -> types));
  }

  /** The annotation's own type, and the classes, enums and annotations among its values. */
  static Mentions in(AnnotationMirror annotation) {
    return in(typesInValue(annotation));
  }

  public boolean allExist() {
    return missing.isEmpty();
  }

  public boolean includeKaptUnknown() {
    String unknown = Library.KAPT_UNKNOWN.canonicalName();
    return classes.stream().anyMatch(type -> type.getQualifiedName().contentEquals(unknown));
  }

  public boolean areVisibleIn(String packageName) {
    return classes.stream().allMatch(type -> Nesting.isVisibleIn(packageName, type));
  }

  private static Mentions in(Stream<TypeMirror> types) {
    return in(types, type -> false);
  }

  /** Leaves out the type arguments of the classes that the test picks. */
  static Mentions in(TypeMirror type, Predicate<TypeElement> hidesArguments) {
    return in(Stream.of(type), hidesArguments);
  }

  private static Mentions in(Stream<TypeMirror> types, Predicate<TypeElement> hidesArguments) {
    Search search = new Search(hidesArguments);
    types.forEach(search::visit);
    return new Mentions(search.classes, search.missing);
  }

  private static Stream<TypeMirror> typesInValue(Object value) {
    if (value instanceof AnnotationMirror annotation) {
      return Stream.concat(
          Stream.of(annotation.getAnnotationType()),
          typesInValues(annotation.getElementValues().values()));
    }
    if (value instanceof List<?> array) {
      return typesInValues(array);
    }
    if (value instanceof VariableElement constant) {
      return Stream.of(constant.asType());
    }
    return value instanceof TypeMirror literal ? Stream.of(literal) : Stream.empty();
  }

  private static Stream<TypeMirror> typesInValues(Collection<?> values) {
    return values.stream().flatMap(each -> typesInValue(((AnnotationValue) each).getValue()));
  }

  private static final class Search {
    private final Set<TypeElement> classes = new LinkedHashSet<>();
    private final Set<Element> variables = new HashSet<>();
    private final Set<String> missing = new LinkedHashSet<>();

    private final Predicate<TypeElement> hidesArguments;

    Search(Predicate<TypeElement> hidesArguments) {
      this.hidesArguments = hidesArguments;
    }

    void visit(@Nullable TypeMirror type) {
      if (type == null) {
        return;
      }
      switch (type.getKind()) {
        case ERROR -> visitMissing(type);
        case ARRAY -> visit(((ArrayType) type).getComponentType());
        case DECLARED -> {
          classes.add(Hierarchy.elementOf(type));
          visit(((DeclaredType) type).getEnclosingType());
          if (!hidesArguments.test(Hierarchy.elementOf(type))) {
            ((DeclaredType) type).getTypeArguments().forEach(this::visit);
          }
        }
        case WILDCARD -> {
          visit(((WildcardType) type).getExtendsBound());
          visit(((WildcardType) type).getSuperBound());
        }
        case TYPEVAR -> {
          if (((TypeVariable) type).asElement() instanceof TypeParameterElement variable
              && variables.add(variable)) {
            variable.getBounds().forEach(this::visit);
          }
        }
        default -> {}
      }
    }

    /** The Eclipse compiler calls a type missing if one of its arguments is. */
    private void visitMissing(TypeMirror type) {
      if (type instanceof DeclaredType declared) {
        missing.add(declared.asElement().getSimpleName().toString());
        declared.getTypeArguments().forEach(this::visit);
      } else {
        missing.add(type.toString());
      }
    }
  }
}
