package dev.smartref.processor.read;

import com.palantir.javapoet.ClassName;
import java.util.Optional;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;

/** Finds a class by name, as the code of one module sees it. */
public final class Lookup {
  private Lookup() {}

  public static Optional<TypeElement> visibleFrom(
      Elements elements, TypeElement user, ClassName name) {
    return inModule(elements, moduleOf(elements, user), name);
  }

  /** The name of the type's module; empty for the unnamed one. */
  public static String moduleOf(Elements elements, TypeElement type) {
    ModuleElement module = elements.getModuleOf(type);
    return module == null ? "" : module.getQualifiedName().toString();
  }

  /**
   * Walks to a nested class itself, since the Eclipse compiler misreads a {@code $} in its name.
   */
  public static Optional<TypeElement> inModule(
      Elements elements, String moduleName, ClassName name) {
    ClassName outer = name.enclosingClassName();
    if (outer != null) {
      return inModule(elements, moduleName, outer).stream()
          .flatMap(found -> ElementFilter.typesIn(found.getEnclosedElements()).stream())
          .filter(member -> member.getSimpleName().contentEquals(name.simpleName()))
          .findFirst();
    }
    ModuleElement module = elements.getModuleElement(moduleName);
    TypeElement found =
        module == null
            ? elements.getTypeElement(name.canonicalName())
            : elements.getTypeElement(module, name.canonicalName());
    return Optional.ofNullable(found).filter(type -> type.asType().getKind() == TypeKind.DECLARED);
  }
}
