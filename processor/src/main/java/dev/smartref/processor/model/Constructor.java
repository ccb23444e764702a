package dev.smartref.processor.model;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import java.util.List;
import java.util.Optional;

/**
 * A constructor that the annotated class's package can call.
 *
 * @param isPublic whether its {@code make} is public
 * @param annotations those that carry over, other than {@code @Deprecated}
 */
public record Constructor(
    boolean isPublic,
    List<TypeVariableName> typeVariables,
    List<ParameterSpec> parameters,
    boolean varargs,
    List<TypeName> thrown,
    Optional<AnnotationSpec> deprecation,
    List<AnnotationSpec> annotations) {}
