package dev.smartref.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The annotated type as the JVM sees it, and what is looked up by name at run time.
 *
 * @param binaryNames of the type, and then of each type around it
 * @param fieldDescriptors by the name of each owned field that generated code cannot read directly
 * @param methodDescriptors by the name of the destructor and of the deallocator
 * @param destructionMethods of the class and then of each superclass
 * @param base a generated class of the nearest annotated superclass, if one can be named
 * @param needsServiceFile whether only a service file can make {@code minimizeJar} keep the
 *     descriptor
 */
public record Linkage(
    List<String> binaryNames,
    Map<String, String> fieldDescriptors,
    Map<String, String> methodDescriptors,
    List<Methods> destructionMethods,
    Optional<Base> base,
    boolean needsServiceFile) {
  /** The destructors, deallocators and {@code close()} that one class declares or overrides. */
  public record Methods(String binaryName, List<String> names) {}

  /** The descriptor of a superclass in the same package, or else its handle. */
  public record Base(ClassName name, boolean isDescriptor) {}

  public String binaryName() {
    return binaryNames.get(0);
  }
}
