package dev.smartref.processor.write;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.TypeVariableName;
import dev.smartref.processor.model.Constructor;
import dev.smartref.processor.model.Header;
import dev.smartref.processor.model.Library;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** What all generated classes have in common. */
final class Sources {
  /**
   * Generated code repeats the user's signatures, which have had their warnings where they were
   * written. Error Prone and the Eclipse compiler obey "all"; javac needs each key.
   */
  private static final AnnotationSpec NO_WARNINGS =
      AnnotationSpec.builder(SuppressWarnings.class)
          .addMember(
              "value",
              "{$L}",
              Stream.of(
                      "all",
                      "auxiliaryclass",
                      "deprecation",
                      "exports",
                      "overloads",
                      "rawtypes",
                      "removal",
                      "serial",
                      "try",
                      "unchecked",
                      "varargs")
                  .map(key -> CodeBlock.of("$S", key))
                  .collect(CodeBlock.joining(",$W")))
          .build();

  private static final AnnotationSpec GENERATED =
      AnnotationSpec.builder(Library.GENERATED)
          .addMember("value", "$S", "dev.smartref.processor.IntrusiveProcessor")
          .build();

  private Sources() {}

  static TypeSpec.Builder hiddenClass(ClassName name) {
    return TypeSpec.classBuilder(name).addAnnotation(GENERATED).addAnnotation(NO_WARNINGS);
  }

  /** A class as generic as the annotated type. */
  static TypeSpec.Builder generic(Header header, TypeSpec.Builder type, CodeBlock summary) {
    return type.addAnnotations(header.nullnessDefaults())
        .addTypeVariables(header.typeVariables())
        // JavaPoet overlooks that the variables hide the names of the class's own annotations.
        .alwaysQualify(
            header.typeVariables().stream().map(TypeVariableName::name).toArray(String[]::new))
        .addJavadoc(summary)
        .addJavadoc(header.typeVariables().isEmpty() ? "" : "\n")
        .addJavadoc(typeParameterDocs(header));
  }

  /** A class as visible, as generic and as deprecated as the annotated type. */
  static TypeSpec.Builder visibleClass(Header header, ClassName name, CodeBlock summary) {
    TypeSpec.Builder type = generic(header, hiddenClass(name), summary);
    header
        .deprecation()
        .ifPresent(
            deprecated ->
                type.addAnnotation(deprecated)
                    .addJavadoc("@deprecated because {@link $T} is\n", header.target()));
    return header.isPublic() ? type.addModifiers(Modifier.PUBLIC) : type;
  }

  private static CodeBlock typeParameterDocs(Header header) {
    return header.typeVariables().stream()
        .map(
            variable ->
                CodeBlock.of(
                    "@param <$L> as in {@code $L}\n",
                    variable.name(),
                    header.target().simpleName()))
        .collect(CodeBlock.joining(""));
  }

  /** A public static method that declares the annotated type's variables. */
  static MethodSpec.Builder staticMethod(Header header, String name, String summary) {
    return packageStaticMethod(header, name, summary).addModifiers(Modifier.PUBLIC);
  }

  static MethodSpec.Builder packageStaticMethod(Header header, String name, String summary) {
    return MethodSpec.methodBuilder(name)
        .addModifiers(Modifier.STATIC)
        .addTypeVariables(header.typeVariables())
        .addJavadoc("$L\n\n", summary)
        .addJavadoc(typeParameterDocs(header));
  }

  /** Explicit type arguments, such as {@code <K, V>}; nothing if there are none. */
  static CodeBlock typeArguments(List<TypeVariableName> variables) {
    return variables.isEmpty()
        ? CodeBlock.of("")
        : CodeBlock.of(
            "<$L>", variables.stream().map(TypeVariableName::name).collect(joining(", ")));
  }

  static CodeBlock arguments(List<ParameterSpec> parameters) {
    return parameters.stream()
        .map(parameter -> CodeBlock.of("$N", parameter))
        .collect(CodeBlock.joining(",$W"));
  }

  /** Gives a method or constructor the signature of the user's constructor, and documents it. */
  static MethodSpec.Builder withSignature(
      MethodSpec.Builder method, Constructor constructor, String returnDoc) {
    for (TypeVariableName variable : constructor.typeVariables()) {
      method.addJavadoc("@param <$L> as in the constructor\n", variable.name());
    }
    for (ParameterSpec parameter : constructor.parameters()) {
      method.addJavadoc("@param $N passed to the constructor\n", parameter);
    }
    method.addJavadoc(returnDoc);
    for (TypeName thrown : constructor.thrown()) {
      method.addJavadoc(
          "@throws $T if the constructor does; nothing is destroyed then\n",
          thrown.withoutAnnotations());
    }
    return method
        .addAnnotations(constructor.annotations())
        .addTypeVariables(constructor.typeVariables())
        .addParameters(constructor.parameters())
        .varargs(constructor.varargs())
        .addExceptions(constructor.thrown());
  }

  static MethodSpec emptyConstructor(String summary, Modifier... modifiers) {
    return MethodSpec.constructorBuilder()
        .addJavadoc("$L\n", summary)
        .addModifiers(modifiers)
        .build();
  }

  static CodeBlock descriptor(Header header) {
    return CodeBlock.of("$T.TYPE", header.names().descriptor());
  }

  /** The file imports {@code java.lang} classes too, since the user's package may reuse a name. */
  static JavaFile.Builder file(Header header, TypeSpec.Builder type) {
    return file(header.names().packageName(), type);
  }

  static JavaFile.Builder file(String packageName, TypeSpec.Builder type) {
    return JavaFile.builder(packageName, type.build())
        .addFileComment("Generated by smartref-processor. Do not edit.");
  }
}
