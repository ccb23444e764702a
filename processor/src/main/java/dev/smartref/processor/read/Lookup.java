package dev.smartref.processor.read;

import com.palantir.javapoet.ClassName;
import java.util.Optional;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.Elements;

/** Finds a class by name, as the code of one module sees it. */
public final class Lookup {
  private Lookup() {}

  public static Optional<TypeElement> visibleFrom(
      Elements elements, TypeElement user, ClassName name) {
    return inModule(elements, moduleOf(elements, user), name.canonicalName());
  }

  /** The name of the type's module; empty for the unnamed one. */
  public static String moduleOf(Elements elements, TypeElement type) {
    ModuleElement module = elements.getModuleOf(type);
    return module == null ? "" : module.getQualifiedName().toString();
  }

  public static Optional<TypeElement> inModule(
      Elements elements, String moduleName, String canonicalName) {
    ModuleElement module = elements.getModuleElement(moduleName);
    TypeElement found =
        module == null
            ? elements.getTypeElement(canonicalName)
            : elements.getTypeElement(module, canonicalName);
    return Optional.ofNullable(found).filter(type -> type.asType().getKind() == TypeKind.DECLARED);
  }
}
