package dev.smartref.processor.model;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import java.util.List;
import java.util.Optional;

/**
 * What every generated class needs to know about the annotated type.
 *
 * @param target the annotated type, or {@code Object} if its package cannot name it
 * @param isClass false for an interface
 * @param deprecation the {@code @Deprecated} of the type or of a type around it
 * @param nullnessDefaults annotations such as {@code @NullMarked} that the package does not supply
 * @param marksOwning whether the user's code can see the Checker Framework's {@code @Owning}
 */
public record Header(
    GeneratedNames names,
    ClassName target,
    List<TypeVariableName> typeVariables,
    boolean isPublic,
    boolean isClass,
    Optional<AnnotationSpec> deprecation,
    List<AnnotationSpec> nullnessDefaults,
    boolean marksOwning) {

  public TypeName targetType() {
    return target.equals(ClassName.OBJECT) ? target : parameterize(target);
  }

  public TypeName refType() {
    return parameterize(names.ref());
  }

  public TypeName weakType() {
    return parameterize(names.weak());
  }

  /** The class with the annotated type's variables as its arguments. */
  public TypeName parameterize(ClassName raw) {
    return typeVariables.isEmpty()
        ? raw
        : ParameterizedTypeName.get(
            raw,
            typeVariables.stream()
                .map(variable -> TypeVariableName.get(variable.name()))
                .toArray(TypeName[]::new));
  }
}
