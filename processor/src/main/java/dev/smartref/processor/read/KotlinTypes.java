package dev.smartref.processor.read;

import dev.smartref.processor.model.Library;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Turns the type of a Kotlin property into a Java type, so that one search judges both. */
public final class KotlinTypes {
  private final Elements elements;
  private final Types types;

  public KotlinTypes(Elements elements, Types types) {
    this.elements = elements;
    this.types = types;
  }

  /** Any class that kapt does not know may be a handle. */
  public FieldContents contentsOf(KotlinProperty.Type type) {
    return FieldContents.of(types, asJava(type), false);
  }

  private TypeMirror asJava(KotlinProperty.Type type) {
    if (type.isUnknown() || isGuessedForCopy(type)) {
      return declared(Library.HANDLE.canonicalName());
    }
    List<TypeMirror> arguments = type.arguments().stream().map(this::asJava).toList();
    // Destruction looks into a Lazy as into an array.
    if ((type.isArray() || type.isLazy()) && arguments.size() == 1) {
      return types.getArrayType(arguments.get(0));
    }
    if (type.name().isEmpty() || type.isFunction()) {
      return declared(Object.class.getName());
    }
    TypeElement element = elements.getTypeElement(type.name());
    if (element != null && takes(element, arguments.size())) {
      return types.getDeclaredType(element, arguments.toArray(TypeMirror[]::new));
    }
    // An Iterator stands for any class that holds its arguments out of reach.
    return arguments.stream()
        .filter(OwnerTypes::mentionsHeldOwner)
        .findFirst()
        .map(held -> declared(Iterator.class.getName(), held))
        .orElseGet(() -> declared(Object.class.getName()));
  }

  /** kapt takes {@code copy()} on an unknown class for Kotlin's own {@code Map.Entry.copy()}. */
  private static boolean isGuessedForCopy(KotlinProperty.Type type) {
    return type.name().equals(Map.Entry.class.getCanonicalName())
        && type.arguments().stream().allMatch(KotlinProperty.Type::isUnknown);
  }

  /** An inner class also has the arguments of the classes around it. */
  private static boolean takes(TypeElement type, int arguments) {
    return type.getTypeParameters().size() == arguments
        && (!type.getNestingKind().isNested() || type.getModifiers().contains(Modifier.STATIC));
  }

  private TypeMirror declared(String name, TypeMirror... arguments) {
    return types.getDeclaredType(elements.getTypeElement(name), arguments);
  }
}
