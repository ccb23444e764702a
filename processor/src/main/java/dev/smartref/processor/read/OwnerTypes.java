package dev.smartref.processor.read;

import dev.smartref.processor.model.Library;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Which classes are owners, and which cannot hold one whatever their type arguments are. */
public final class OwnerTypes {
  private OwnerTypes() {}

  /** A handle, or one of the library's containers. */
  public static boolean isOwner(TypeElement type) {
    return Library.OWNERS.stream().anyMatch(owner -> Hierarchy.isSubtype(type, owner));
  }

  /** Whether the type is an owner, or has one among its arguments that it may hold. */
  public static boolean mentionsHeldOwner(TypeMirror type) {
    return Mentions.in(type, OwnerTypes::holdsNothing).classes().stream()
        .anyMatch(OwnerTypes::isOwner);
  }

  /**
   * A function only makes or takes what its type arguments name, and a {@code Class} only names it.
   */
  public static boolean holdsNothing(TypeElement type) {
    return type.getQualifiedName().contentEquals(Class.class.getName()) || isFunction(type);
  }

  private static boolean isFunction(TypeElement type) {
    if (type.getKind() != ElementKind.INTERFACE || Hierarchy.isSubtype(type, Iterable.class)) {
      return false;
    }
    return abstractMethodsOf(type).distinct().count() == 1;
  }

  private static Stream<String> abstractMethodsOf(TypeElement type) {
    return Stream.concat(
        ElementFilter.methodsIn(type.getEnclosedElements()).stream()
            .filter(method -> method.getModifiers().contains(Modifier.ABSTRACT))
            .map(method -> method.getSimpleName() + "/" + method.getParameters().size())
            // Comparator declares it again.
            .filter(method -> !method.equals("equals/1")),
        type.getInterfaces().stream()
            .filter(each -> each.getKind() == TypeKind.DECLARED)
            .flatMap(each -> abstractMethodsOf(Hierarchy.elementOf(each))));
  }
}
