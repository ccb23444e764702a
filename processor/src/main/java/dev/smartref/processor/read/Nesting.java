package dev.smartref.processor.read;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;

/** Where a type stands, and who can name it. */
public final class Nesting {
  private Nesting() {}

  /** The type, then each type around it. */
  public static List<TypeElement> outwardFrom(TypeElement type) {
    List<TypeElement> types = new ArrayList<>();
    // The Eclipse compiler's elements implement interfaces that their kind does not imply.
    for (Element each = type; each != null && isType(each); each = each.getEnclosingElement()) {
      types.add((TypeElement) each);
    }
    return types;
  }

  /** The type that declares a field or a method. */
  public static TypeElement declarerOf(Element member) {
    return (TypeElement) requireNonNull(member.getEnclosingElement());
  }

  public static TypeElement outermost(TypeElement type) {
    List<TypeElement> types = outwardFrom(type);
    return types.get(types.size() - 1);
  }

  public static String packageOf(TypeElement type) {
    return outermost(type).getEnclosingElement() instanceof PackageElement found
        ? found.getQualifiedName().toString()
        : "";
  }

  public static boolean isInJdk(TypeElement type) {
    return packageOf(type).startsWith("java.");
  }

  /** Whether a top-level class of the given package can name the type. */
  public static boolean isVisibleIn(String packageName, TypeElement type) {
    boolean samePackage = packageOf(type).equals(packageName);
    return outwardFrom(type).stream()
        .map(TypeElement::getModifiers)
        .allMatch(
            modifiers ->
                samePackage
                    ? !modifiers.contains(Modifier.PRIVATE)
                    : modifiers.contains(Modifier.PUBLIC));
  }

  public static boolean isPublicOrProtected(Element element) {
    return element.getModifiers().contains(Modifier.PUBLIC)
        || element.getModifiers().contains(Modifier.PROTECTED);
  }

  /** Whether each object of the type has an enclosing instance. */
  public static boolean isInner(TypeElement type) {
    return type.getKind() == ElementKind.CLASS
        && type.getNestingKind().isNested()
        && !type.getModifiers().contains(Modifier.STATIC);
  }

  public static boolean isType(Element element) {
    return element.getKind().isClass() || element.getKind().isInterface();
  }
}
