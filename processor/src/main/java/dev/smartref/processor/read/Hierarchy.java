package dev.smartref.processor.read;

import com.palantir.javapoet.ClassName;
import dev.smartref.processor.model.Library;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;

/**
 * Questions about supertypes. They are answered by name, because {@code Types.isSubtype} says yes
 * whenever a type is missing.
 */
public final class Hierarchy {
  private Hierarchy() {}

  public static boolean isSubtype(TypeElement type, ClassName supertype) {
    return selfAndSupertypes(type).stream()
        .anyMatch(each -> each.getQualifiedName().contentEquals(supertype.canonicalName()));
  }

  public static boolean isSubtype(TypeElement type, Class<?> supertype) {
    return isSubtype(type, ClassName.get(supertype));
  }

  /** A supertype with the arguments that the type gives it; empty if it is no such subtype. */
  public static Optional<DeclaredType> asSupertype(
      Types types, TypeMirror type, ClassName supertype) {
    if (type.getKind() != TypeKind.DECLARED || !isSubtype(elementOf(type), supertype)) {
      return Optional.empty();
    }
    if (elementOf(type).getQualifiedName().contentEquals(supertype.canonicalName())) {
      return Optional.of((DeclaredType) type);
    }
    return types.directSupertypes(type).stream()
        .flatMap(parent -> asSupertype(types, parent, supertype).stream())
        .findFirst();
  }

  /** Whether every supertype exists yet. */
  public static boolean isComplete(TypeElement type) {
    return selfAndSupertypes(type).stream()
        .flatMap(Hierarchy::parents)
        .noneMatch(parent -> parent.getKind() == TypeKind.ERROR);
  }

  public static boolean isAbstract(TypeElement type) {
    return type.getKind().isInterface() || type.getModifiers().contains(Modifier.ABSTRACT);
  }

  /** The superclasses that exist, nearest first. */
  public static List<TypeElement> superclasses(TypeElement type) {
    return selfAndSupertypes(type).stream()
        .skip(1)
        .filter(each -> each.getKind().isClass())
        .toList();
  }

  /** The annotated type of a generated handle. */
  public static Optional<TypeElement> targetOf(TypeElement handle) {
    return selfAndSupertypes(handle).stream()
        .map(TypeElement::getSuperclass)
        .filter(base -> base.getKind() == TypeKind.DECLARED)
        .filter(
            base ->
                List.of(Library.ABSTRACT_REF, Library.ABSTRACT_WEAK)
                    .contains(ClassName.get(elementOf(base))))
        .flatMap(base -> ((DeclaredType) base).getTypeArguments().stream())
        .filter(target -> target.getKind() == TypeKind.DECLARED)
        .map(Hierarchy::elementOf)
        .findFirst();
  }

  /** The simple names of the member types that a subclass may inherit. */
  static Set<String> memberTypeNames(TypeElement type) {
    return selfAndSupertypes(type).stream()
        .flatMap(each -> ElementFilter.typesIn(each.getEnclosedElements()).stream())
        .map(member -> member.getSimpleName().toString())
        .collect(Collectors.toUnmodifiableSet());
  }

  /** The direct supertype through which a type inherits from another. */
  static DeclaredType parentToward(TypeElement type, TypeElement supertype) {
    return (DeclaredType)
        parents(type)
            .filter(parent -> parent.getKind() == TypeKind.DECLARED)
            .filter(parent -> selfAndSupertypes(elementOf(parent)).contains(supertype))
            .findFirst()
            .orElseThrow();
  }

  /** Whether a raw type is on the way to a supertype, which erases the members from there. */
  static boolean inheritsRawly(TypeElement type, TypeElement supertype) {
    if (type.equals(supertype)) {
      return false;
    }
    DeclaredType parent = parentToward(type, supertype);
    return parent.getTypeArguments().size() < elementOf(parent).getTypeParameters().size()
        || inheritsRawly(elementOf(parent), supertype);
  }

  static TypeElement elementOf(TypeMirror declared) {
    return (TypeElement) ((DeclaredType) declared).asElement();
  }

  static Set<TypeElement> selfAndSupertypes(TypeElement type) {
    Set<TypeElement> found = new LinkedHashSet<>();
    collect(type, found);
    return found;
  }

  private static void collect(TypeElement type, Set<TypeElement> found) {
    if (found.add(type)) {
      parents(type)
          .filter(parent -> parent.getKind() == TypeKind.DECLARED)
          .forEach(parent -> collect(elementOf(parent), found));
    }
  }

  /** The direct supertypes, missing ones too. */
  public static Stream<TypeMirror> parents(TypeElement type) {
    return Stream.concat(Stream.of(type.getSuperclass()), type.getInterfaces().stream());
  }
}
