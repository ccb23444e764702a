package dev.smartref.processor.checker.source;

import static java.util.stream.Collectors.toUnmodifiableSet;

import com.palantir.javapoet.ClassName;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import dev.smartref.processor.read.Hierarchy;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.UnionType;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Sorts types into kinds. One instance serves a whole compilation. */
public final class Kinds {
  private static final String WEAK = "dev.smartref.Weak";
  private static final Set<String> OWNERS =
      Library.OWNERS.stream().map(ClassName::canonicalName).collect(toUnmodifiableSet());
  private static final Set<String> CONTAINERS =
      Set.of(
          "java.lang.Iterable",
          "java.util.Iterator",
          "java.util.Map",
          "java.util.Map.Entry",
          "java.util.Optional",
          "java.util.stream.Stream");

  /** Ends the walk through a bound that mentions its own variable. */
  private static final int MAX_DEPTH = 6;

  private final Types types;
  private final Map<Element, Set<String>> supertypes = new HashMap<>();
  private final Map<Element, Boolean> handleClasses = new HashMap<>();

  public Kinds(Types types) {
    this.types = types;
  }

  public Kind of(@Nullable TypeMirror type) {
    return of(type, 0);
  }

  /** Whether the type is any of smartref's owners, also a weak handle that needs no close. */
  public boolean isHandle(@Nullable TypeMirror type) {
    for (DeclaredType each : classesOf(type)) {
      if (isHandleClass(each.asElement())) {
        return true;
      }
    }
    return false;
  }

  public boolean isHandleClass(Element type) {
    return handleClasses.computeIfAbsent(type, this::findWhetherHandle);
  }

  /** Whether the type is a handle that can be emptied into another. A slot, group or map is not. */
  public boolean isMovable(@Nullable TypeMirror type) {
    return isA(type, Library.HANDLE.canonicalName())
        || isA(type, Library.UNIQUE_REF.canonicalName());
  }

  public boolean isWeak(@Nullable TypeMirror type) {
    return isA(type, WEAK);
  }

  /** Whether the type is an array, collection, map, iterator, stream or optional of anything. */
  public boolean isContainerClass(Element type) {
    return !Collections.disjoint(supertypesOf(type), CONTAINERS);
  }

  public boolean isCloseable(@Nullable TypeMirror type) {
    return isA(type, "java.lang.AutoCloseable");
  }

  public boolean isA(@Nullable TypeMirror type, String supertype) {
    for (DeclaredType each : classesOf(type)) {
      if (supertypesOf(each.asElement()).contains(supertype)) {
        return true;
      }
    }
    return false;
  }

  /** The names of a class and of all that it extends. */
  public Set<String> supertypesOf(Element type) {
    Set<String> known = supertypes.get(type);
    if (known != null) {
      return known;
    }
    Set<String> names = new LinkedHashSet<>();
    supertypes.put(type, names);
    if (type instanceof TypeElement declared) {
      names.add(declared.getQualifiedName().toString());
      Hierarchy.parents(declared)
          .filter(parent -> parent.getKind() == TypeKind.DECLARED)
          .forEach(parent -> names.addAll(supertypesOf(types.asElement(parent))));
    }
    return names;
  }

  /** The type itself if it is a class, and otherwise its upper bounds. */
  public static List<DeclaredType> classesOf(@Nullable TypeMirror type) {
    if (type == null) {
      return List.of();
    }
    return switch (type.getKind()) {
      case DECLARED -> List.of((DeclaredType) type);
      case TYPEVAR -> classesOf(((TypeVariable) type).getUpperBound());
      case WILDCARD -> classesOf(((WildcardType) type).getExtendsBound());
      case INTERSECTION -> allClassesOf(((IntersectionType) type).getBounds());
      case UNION -> allClassesOf(((UnionType) type).getAlternatives());
      default -> List.of();
    };
  }

  private static List<DeclaredType> allClassesOf(List<? extends TypeMirror> parts) {
    return parts.stream().flatMap(part -> classesOf(part).stream()).toList();
  }

  private Kind of(@Nullable TypeMirror type, int depth) {
    if (type == null || depth > MAX_DEPTH) {
      return Kind.OTHER;
    }
    if (type.getKind() == TypeKind.ARRAY) {
      boolean holds = of(((ArrayType) type).getComponentType(), depth + 1) != Kind.OTHER;
      return holds ? Kind.CONTAINER : Kind.OTHER;
    }
    for (DeclaredType each : classesOf(type)) {
      if (isHandleClass(each.asElement())) {
        return !isWeak(each) || hasDeallocator(each) ? Kind.HANDLE : Kind.OTHER;
      }
      for (TypeMirror argument : each.getTypeArguments()) {
        if (of(argument, depth + 1) != Kind.OTHER && isContainerClass(each.asElement())) {
          return Kind.CONTAINER;
        }
      }
    }
    return Kind.OTHER;
  }

  private boolean findWhetherHandle(Element type) {
    // The name comes first, so that no other class has its supertypes loaded for this.
    String name = type.getSimpleName().toString();
    boolean candidate =
        name.endsWith("Ref")
            || name.endsWith("Weak")
            || name.endsWith("_Factories")
            || name.startsWith("Ref")
            || name.equals("Handle");
    return candidate && !Collections.disjoint(supertypesOf(type), OWNERS);
  }

  private boolean hasDeallocator(DeclaredType weak) {
    return Hierarchy.asSupertype(types, weak, ClassName.bestGuess(WEAK)).stream()
        .flatMap(found -> allClassesOf(found.getTypeArguments()).stream())
        .map(target -> (TypeElement) target.asElement())
        .flatMap(
            target -> Stream.concat(Stream.of(target), Hierarchy.superclasses(target).stream()))
        .anyMatch(each -> !Annotations.methodsWith(each, Library.DEALLOCATOR).isEmpty());
  }
}
