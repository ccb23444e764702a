package dev.smartref.processor.read;

import dev.smartref.processor.model.Library;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Finds the methods of one annotated class that {@code @Guarded} reaches, inherited ones too. */
public final class GuardSearch {
  private final Elements elements;
  private final Types types;
  private final TypeElement heir;

  private GuardSearch(Elements elements, Types types, TypeElement heir) {
    this.elements = elements;
    this.types = types;
    this.heir = heir;
  }

  /** In the order of their declarations, the class's own first. Some may be impossible to guard. */
  public static List<GuardedMethod> in(Elements elements, Types types, TypeElement heir) {
    return sourceOfGuards(heir).isEmpty() || !Hierarchy.isComplete(heir)
        ? List.of()
        : new GuardSearch(elements, types, heir).search();
  }

  /**
   * The type itself or the nearest supertype that bears the annotation, or has a method that does.
   */
  public static Optional<TypeElement> sourceOfGuards(TypeElement type) {
    return Hierarchy.selfAndSupertypes(type).stream()
        .filter(each -> Annotations.has(each, Library.INTRUSIVE))
        .filter(
            each ->
                Annotations.has(each, Library.GUARDED)
                    || !Annotations.methodsWith(each, Library.GUARDED).isEmpty())
        .findFirst();
  }

  /** Whether the type has the annotation, or inherits it from a superclass. */
  public static boolean isGuardedAsAWhole(TypeElement type) {
    return Stream.concat(Stream.of(type), Hierarchy.superclasses(type).stream())
        .anyMatch(each -> Annotations.has(each, Library.GUARDED));
  }

  private List<GuardedMethod> search() {
    List<GuardedMethod> found = new ArrayList<>();
    for (List<ExecutableElement> namesakes : methodsByName().values()) {
      List<ExecutableElement> left = new ArrayList<>(namesakes);
      while (!left.isEmpty()) {
        List<ExecutableElement> versions = versionsOf(mostSpecific(left), namesakes);
        left.removeAll(versions);
        judge(versions).ifPresent(found::add);
      }
    }
    return found;
  }

  /** Those of classes come before those of interfaces, since they win. */
  private Map<String, List<ExecutableElement>> methodsByName() {
    Map<String, List<ExecutableElement>> methods = new LinkedHashMap<>();
    Hierarchy.selfAndSupertypes(heir).stream()
        .sorted(Comparator.comparing(type -> type.getKind().isInterface()))
        .flatMap(type -> ElementFilter.methodsIn(type.getEnclosedElements()).stream())
        .forEach(
            method ->
                methods
                    .computeIfAbsent(method.getSimpleName().toString(), name -> new ArrayList<>())
                    .add(method));
    return methods;
  }

  private ExecutableElement mostSpecific(List<ExecutableElement> methods) {
    return methods.stream()
        .filter(method -> methods.stream().noneMatch(other -> overrides(other, method)))
        .findFirst()
        .orElse(methods.get(0));
  }

  /** The method and all that it overrides, also by way of an override in another package. */
  private List<ExecutableElement> versionsOf(
      ExecutableElement method, List<ExecutableElement> namesakes) {
    List<ExecutableElement> versions = new ArrayList<>(List.of(method));
    for (ExecutableElement other : namesakes) {
      if (!versions.contains(other) && versions.stream().anyMatch(each -> overrides(each, other))) {
        versions.add(other);
      }
    }
    return versions;
  }

  private boolean overrides(ExecutableElement overrider, ExecutableElement overridden) {
    TypeElement declarer = Nesting.declarerOf(overrider);
    // The second is for a superclass's method that implements an interface of the subclass.
    return elements.overrides(overrider, overridden, declarer)
        || (declarer.getKind().isClass()
            && Nesting.declarerOf(overridden).getKind().isInterface()
            && GuardedMethod.obstacleIn(overridden).isEmpty()
            && Nesting.isPublicOrProtected(overrider)
            && types.isSubsignature(asMember(overrider), asMember(overridden)));
  }

  private Optional<GuardedMethod> judge(List<ExecutableElement> versions) {
    ExecutableElement method = versions.get(0);
    boolean marked = versions.stream().anyMatch(each -> Annotations.has(each, Library.GUARDED));
    if (GuardedMethod.isClose(heir, method)) {
      return marked || isGuardedAsAWhole(heir) || versions.stream().anyMatch(this::isCovered)
          ? Optional.of(new GuardedMethod(heir, versions, asMember(method), true))
          : Optional.empty();
    }
    boolean covered =
        versions.stream().anyMatch(this::isCovered)
            && versions.stream().noneMatch(GuardSearch::isOfObject);
    if (!marked && !covered) {
      return Optional.empty();
    }
    // A final override would take away a guard that callers of the superclass count on.
    boolean required = marked || GuardedMethod.obstacleIn(method).isPresent();
    return Optional.of(new GuardedMethod(heir, versions, asMember(method), required))
        .filter(found -> !found.isHook());
  }

  private boolean isCovered(ExecutableElement method) {
    return GuardedMethod.obstacleIn(method).isEmpty()
        && isGuardedAsAWhole(Nesting.declarerOf(method));
  }

  private static boolean isOfObject(ExecutableElement method) {
    return Nesting.declarerOf(method).getQualifiedName().contentEquals(Object.class.getName());
  }

  private ExecutableType asMember(ExecutableElement method) {
    return (ExecutableType)
        (Nesting.declarerOf(method).equals(heir)
            ? method.asType()
            : types.asMemberOf((DeclaredType) heir.asType(), method));
  }
}
