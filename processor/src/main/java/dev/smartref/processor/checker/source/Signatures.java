package dev.smartref.processor.checker.source;

import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import dev.smartref.processor.read.Hierarchy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** What a method's declaration says about who owns its arguments and its result. */
public final class Signatures {
  /** Who answers for a handle once it has crossed a call. */
  public enum Passing {
    /** The side that receives it: a taken argument, or a result that the caller owns. */
    OWNED,
    BORROWED,
    /** The declaration could not say, because it is generic or generated. */
    UNKNOWN
  }

  /** Frameworks call such a method once, before anything has filled the object's fields. */
  private static final Set<String> SET_UP =
      Set.of(
          "Before",
          "BeforeAll",
          "BeforeClass",
          "BeforeEach",
          "BeforeMethod",
          "BeforeSuite",
          "BeforeTest",
          "ParameterizedTest",
          "PostConstruct",
          "RepeatedTest",
          "Setup",
          "Test");

  private final Elements elements;
  private final Kinds kinds;
  private final Map<ExecutableElement, List<ExecutableElement>> families = new HashMap<>();
  private final Map<Element, Boolean> voidInterfaces = new HashMap<>();

  public Signatures(Elements elements, Kinds kinds) {
    this.elements = elements;
    this.kinds = kinds;
  }

  public Passing ofParameter(ExecutableElement method, int index) {
    Passing passing = isOpaque(method) ? Passing.UNKNOWN : Passing.BORROWED;
    for (ExecutableElement each : familyOf(method)) {
      VariableElement parameter = each.getParameters().get(index);
      if (Annotations.has(parameter, Library.TAKES) || Annotations.has(parameter, Library.OWNING)) {
        return Passing.OWNED;
      }
      if (mayKeepUnsaid(parameter.asType())) {
        passing = Passing.UNKNOWN;
      }
    }
    return passing;
  }

  public Passing ofResult(ExecutableElement method) {
    Passing passing = isOpaque(method) ? Passing.UNKNOWN : Passing.OWNED;
    for (ExecutableElement each : familyOf(method)) {
      if (Annotations.has(each, Library.BORROWED) || hasAnnotationNamed(each, "NotOwning")) {
        return Passing.BORROWED;
      }
      if (each.getReturnType().getKind() == TypeKind.TYPEVAR
          || !kinds.isHandle(each.getReturnType())) {
        passing = Passing.UNKNOWN;
      }
    }
    return componentOf(method) == null ? passing : Passing.BORROWED;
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

  /** The method, and all that it overrides. */
  public List<ExecutableElement> familyOf(ExecutableElement method) {
    return families.computeIfAbsent(method, this::findFamily);
  }

  /** Whether a lambda of this type throws its expression's value away. */
  public boolean returnsNothing(@Nullable TypeMirror functionalInterface) {
    return Kinds.classesOf(functionalInterface).stream()
        .anyMatch(type -> voidInterfaces.computeIfAbsent(type.asElement(), this::hasVoidMethod));
  }

  private boolean hasVoidMethod(Element type) {
    return elements.getAllMembers((TypeElement) type).stream()
        .anyMatch(
            member ->
                member instanceof ExecutableElement method
                    && method.getModifiers().contains(Modifier.ABSTRACT)
                    && method.getReturnType().getKind() == TypeKind.VOID);
  }

  public static boolean isSetUp(Element method) {
    return SET_UP.stream().anyMatch(name -> hasAnnotationNamed(method, name));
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

  /** Generic code cannot say that it keeps a handle, nor can code that closes any resource. */
  private boolean mayKeepUnsaid(TypeMirror declared) {
    TypeMirror type = declared instanceof ArrayType array ? array.getComponentType() : declared;
    return !kinds.isHandle(type) && (type.getKind() == TypeKind.TYPEVAR || kinds.isCloseable(type));
  }

  /** Whether another tool wrote the method, so that the user had no place for an annotation. */
  public boolean isOpaque(ExecutableElement method) {
    Element owner = method.getEnclosingElement();
    if (owner == null || kinds.isHandleClass(owner)) {
      return false;
    }
    boolean setsField =
        method.getKind() == ElementKind.CONSTRUCTOR
            || method.getReturnType().getKind() == TypeKind.VOID;
    return (isGenerated(method) && !setsField)
        || isGenerated(owner)
        || (method.getModifiers().contains(Modifier.ABSTRACT)
            && (hasAnnotationNamed(owner, "AutoValue") || hasAnnotationNamed(owner, "Builder")));
  }

  private List<ExecutableElement> findFamily(ExecutableElement method) {
    List<ExecutableElement> family = new ArrayList<>(List.of(method));
    if (method.getKind() == ElementKind.METHOD
        && !isStatic(method)
        && !isPrivate(method)
        && method.getEnclosingElement() instanceof TypeElement owner) {
      addOverridden(method, owner, owner, family);
    }
    return family;
  }

  private void addOverridden(
      ExecutableElement method, TypeElement owner, TypeElement at, List<ExecutableElement> family) {
    for (TypeMirror parent : Hierarchy.parents(at).toList()) {
      if (parent.getKind() == TypeKind.DECLARED) {
        TypeElement above = (TypeElement) ((DeclaredType) parent).asElement();
        for (Element member : above.getEnclosedElements()) {
          if (member.getSimpleName().equals(method.getSimpleName())
              && member instanceof ExecutableElement other
              && elements.overrides(method, other, owner)) {
            family.add(other);
          }
        }
        addOverridden(method, owner, above, family);
      }
    }
  }
}
