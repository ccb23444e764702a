package dev.smartref.processor.checker.source;

import dev.smartref.processor.read.Hierarchy;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.UnionType;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Tells what a type extends. One instance serves a whole compilation. */
public final class Supertypes {
  private final Types types;
  private final Map<Element, Set<String>> names = new HashMap<>();

  public Supertypes(Types types) {
    this.types = types;
  }

  public boolean isA(@Nullable TypeMirror type, String supertype) {
    for (DeclaredType each : classesOf(type)) {
      if (of(each.asElement()).contains(supertype)) {
        return true;
      }
    }
    return false;
  }

  public boolean isAny(@Nullable TypeMirror type, Set<String> supertypes) {
    for (DeclaredType each : classesOf(type)) {
      if (!Collections.disjoint(supertypes, of(each.asElement()))) {
        return true;
      }
    }
    return false;
  }

  public boolean isCloseable(@Nullable TypeMirror type) {
    return isA(type, "java.lang.AutoCloseable");
  }

  /** The names of a class and of all that it extends. */
  public Set<String> of(Element type) {
    Set<String> known = names.get(type);
    if (known != null) {
      return known;
    }
    Set<String> found = new LinkedHashSet<>();
    names.put(type, found);
    if (type instanceof TypeElement declared) {
      found.add(declared.getQualifiedName().toString());
      Hierarchy.parents(declared)
          .filter(parent -> parent.getKind() == TypeKind.DECLARED)
          .forEach(parent -> found.addAll(of(types.asElement(parent))));
    }
    return found;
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

  static List<DeclaredType> allClassesOf(List<? extends TypeMirror> parts) {
    return parts.stream().flatMap(part -> classesOf(part).stream()).toList();
  }

  public static boolean isExactly(@Nullable TypeMirror type, String name) {
    return type != null
        && type.getKind() == TypeKind.DECLARED
        && ((TypeElement) ((DeclaredType) type).asElement()).getQualifiedName().contentEquals(name);
  }

  public static boolean isOfTheJdk(Element type) {
    return type instanceof TypeElement declared
        && declared.getQualifiedName().toString().startsWith("java.");
  }
}
