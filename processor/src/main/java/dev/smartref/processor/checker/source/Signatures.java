package dev.smartref.processor.checker.source;

import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import dev.smartref.processor.read.Hierarchy;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** Reads declarations: what a method overrides, and what is written on it. */
public final class Signatures {
  private final Elements elements;
  private final Map<ExecutableElement, List<ExecutableElement>> families = new HashMap<>();
  private final Map<Element, Optional<ExecutableElement>> functionalMethods = new HashMap<>();
  private final Map<Element, Optional<ExecutableElement>> closeMethods = new HashMap<>();
  private final Map<Element, Boolean> annotatedClasses = new HashMap<>();

  public Signatures(Elements elements) {
    this.elements = elements;
  }

  /** The method, and all that it overrides. */
  public List<ExecutableElement> familyOf(ExecutableElement method) {
    return families.computeIfAbsent(method, this::findFamily);
  }

  /** The method that a lambda of this type implements. */
  public @Nullable ExecutableElement functionalMethodOf(@Nullable TypeMirror type) {
    return Supertypes.classesOf(type).stream()
        .flatMap(
            each ->
                functionalMethods.computeIfAbsent(each.asElement(), this::findAbstract).stream())
        .findFirst()
        .orElse(null);
  }

  /** The method that a try-with-resources calls on a value of this type. */
  public @Nullable ExecutableElement closeOf(@Nullable TypeMirror type) {
    return Supertypes.classesOf(type).stream()
        .flatMap(each -> closeIn(each.asElement()).stream())
        .findFirst()
        .orElse(null);
  }

  /** Whether the class declares or inherits a method with {@code @Takes} or {@code @Owned}. */
  public boolean hasOwnershipAnnotations(Element type) {
    Boolean known = annotatedClasses.get(type);
    if (known == null) {
      annotatedClasses.put(type, false);
      known =
          type instanceof TypeElement declared
              && !Supertypes.isOfTheJdk(type)
              && (type.getEnclosedElements().stream().anyMatch(Signatures::passesOwnership)
                  || Hierarchy.parents(declared)
                      .flatMap(parent -> Supertypes.classesOf(parent).stream())
                      .anyMatch(parent -> hasOwnershipAnnotations(parent.asElement())));
      annotatedClasses.put(type, known);
    }
    return known;
  }

  /** Whether destruction calls the method, or would if its class were annotated. */
  public boolean isClosing(@Nullable ExecutableElement method) {
    return method != null
        && method.getParameters().isEmpty()
        && (method.getSimpleName().contentEquals("close") || isDestructor(method));
  }

  public boolean isDestructor(ExecutableElement method) {
    return familyOf(method).stream().anyMatch(each -> Annotations.has(each, Library.DESTRUCTOR));
  }

  /** Whether no code outside the top-level class can call the method, nor replace it. */
  public boolean isHidden(ExecutableElement method) {
    return isPrivate(method)
        || (isPrivate(ownerOf(method)) && isFinal(method) && familyOf(method).size() == 1);
  }

  /** Whether a call of the method runs this very body. */
  public static boolean isFinal(ExecutableElement method) {
    return method.getKind() == ElementKind.CONSTRUCTOR
        || !Collections.disjoint(
            method.getModifiers(), Set.of(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL))
        || ownerOf(method).getModifiers().contains(Modifier.FINAL);
  }

  public static TypeElement ownerOf(Element member) {
    return (TypeElement) Objects.requireNonNull(member.getEnclosingElement());
  }

  /** The field that the method reads, if it is a record's accessor. */
  public static @Nullable VariableElement componentOf(ExecutableElement method) {
    return method.getParameters().isEmpty() ? componentNamedLike(method, method) : null;
  }

  /** The record's field that has the name of an accessor or of a constructor's parameter. */
  public static @Nullable VariableElement componentNamedLike(Element named, Element member) {
    Element owner = member.getEnclosingElement();
    if (owner == null || owner.getKind() != ElementKind.RECORD) {
      return null;
    }
    return instanceFieldsOf(owner).stream()
        .filter(field -> field.getSimpleName().equals(named.getSimpleName()))
        .findFirst()
        .orElse(null);
  }

  public static List<VariableElement> instanceFieldsOf(Element type) {
    return ElementFilter.fieldsIn(type.getEnclosedElements()).stream()
        .filter(field -> !isStatic(field))
        .toList();
  }

  public static boolean isGenerated(Element element) {
    return hasAnnotationNamed(element, "Generated");
  }

  public static boolean isStatic(Element element) {
    return element.getModifiers().contains(Modifier.STATIC);
  }

  public static boolean isPrivate(Element element) {
    return element.getModifiers().contains(Modifier.PRIVATE);
  }

  public static boolean isBorrowed(Element element) {
    return Annotations.has(element, Library.BORROWED);
  }

  public static boolean isIntrusive(@Nullable Element type) {
    return type != null && Annotations.has(type, Library.INTRUSIVE);
  }

  public static boolean hasAnnotationNamed(Element element, String simpleName) {
    for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
      if (Annotations.typeOf(mirror).getSimpleName().contentEquals(simpleName)) {
        return true;
      }
    }
    return false;
  }

  private static boolean passesOwnership(Element member) {
    return member instanceof ExecutableElement method
        && (Annotations.has(method, Library.OWNED)
            || method.getParameters().stream()
                .anyMatch(each -> Annotations.has(each, Library.TAKES)));
  }

  private Optional<ExecutableElement> closeIn(Element type) {
    if (!closeMethods.containsKey(type)) {
      closeMethods.put(type, findClose(type));
    }
    return closeMethods.getOrDefault(type, Optional.empty());
  }

  /** Of several that a type inherits, the one that throws least speaks for all. */
  private Optional<ExecutableElement> findClose(Element type) {
    Optional<ExecutableElement> own =
        ElementFilter.methodsIn(type.getEnclosedElements()).stream()
            .filter(each -> each.getSimpleName().contentEquals("close"))
            .filter(each -> each.getParameters().isEmpty())
            .findFirst();
    return own.or(
        () ->
            Hierarchy.parents((TypeElement) type)
                .map(this::closeOf)
                .filter(Objects::nonNull)
                .min(Comparator.comparingInt(each -> each.getThrownTypes().size())));
  }

  private Optional<ExecutableElement> findAbstract(Element type) {
    List<ExecutableElement> methods =
        ElementFilter.methodsIn(elements.getAllMembers((TypeElement) type));
    return methods.stream()
        .filter(method -> method.getModifiers().contains(Modifier.ABSTRACT))
        .filter(method -> !method.getSimpleName().contentEquals("equals"))
        .filter(
            method ->
                methods.stream()
                    .noneMatch(other -> elements.overrides(other, method, (TypeElement) type)))
        .findFirst();
  }

  private List<ExecutableElement> findFamily(ExecutableElement method) {
    Set<ExecutableElement> family = new LinkedHashSet<>(List.of(method));
    if (method.getKind() == ElementKind.METHOD
        && !isStatic(method)
        && !isPrivate(method)
        && method.getEnclosingElement() instanceof TypeElement owner) {
      addOverridden(method, owner, family, new HashSet<>());
    }
    return List.copyOf(family);
  }

  private void addOverridden(
      ExecutableElement method, TypeElement at, Set<ExecutableElement> family, Set<Element> seen) {
    for (TypeMirror parent : Hierarchy.parents(at).toList()) {
      if (parent.getKind() == TypeKind.DECLARED && seen.add(((DeclaredType) parent).asElement())) {
        TypeElement above = (TypeElement) ((DeclaredType) parent).asElement();
        for (Element member : above.getEnclosedElements()) {
          if (member.getSimpleName().equals(method.getSimpleName())
              && member instanceof ExecutableElement other
              && elements.overrides(method, other, ownerOf(method))) {
            family.add(other);
          }
        }
        addOverridden(method, above, family, seen);
      }
    }
  }
}
